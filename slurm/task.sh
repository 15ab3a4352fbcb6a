#!/usr/bin/env bash
# One task of a swpm array. Shortly before its time limit it saves its work and requeues itself.
#
#   sbatch --array=0-7 task.sh JOB DIR 8 [CHECKPOINT_SECONDS [PROGRAM...]]
#
#SBATCH --signal=B:USR1@60
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

if [ $# -lt 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "usage: sbatch --array=0-(TASKS-1) task.sh JOB DIR TASKS [CHECKPOINT_SECONDS [PROGRAM...]]" >&2
  exit 2
fi
job=$1 folder=$2 tasks=$3 checkpoint_seconds=${4:-60}
program=("${@:5}")

# NAME=VALUE before the program gives a variable that --export may have left behind.
while [[ ${program[0]:-} =~ ^([A-Z][A-Z0-9_]*)=(.*)$ ]]; do
  name=${BASH_REMATCH[1]}
  [ -n "${!name:-}" ] || export "$name=${BASH_REMATCH[2]}"
  program=("${program[@]:1}")
done
[ "${#program[@]}" -gt 0 ] || program=(swpm)

# USR1 warns of the time limit. TERM is a cancellation or a preemption, and then requeueing is Slurm's decision.
received='' child=''
stop() {
  [ "$received" = TERM ] || received=$1
  [ -z "$child" ] || kill -TERM "$child" 2>/dev/null
}
trap 'stop USR1' USR1
trap 'stop TERM' TERM INT

# A trap would wait for a child in the foreground.
"${program[@]}" run "$job" --out "$folder" --task "$SLURM_ARRAY_TASK_ID" --tasks "$tasks" \
  --checkpoint-seconds "$checkpoint_seconds" &
child=$!
[ -z "$received" ] || stop "$received"

# A signal ends a wait early; the last wait gives the child's own status.
while kill -0 "$child" 2>/dev/null; do wait "$child"; done
wait "$child"
status=$?

# A busy controller may not answer at first. TERM ends the attempts: Slurm has then requeued or ended the task.
requeue() {
  local pause answer
  unset SLURM_CLUSTERS
  PATH=$PATH${SWPM_SLURM_BIN:+:$SWPM_SLURM_BIN}
  for pause in 0 1 2 4 8 8 8 8 8; do
    sleep "$pause"
    [ "$received" != TERM ] || return 0

    # The bare job id of the last task would requeue the whole array.
    answer=$(scontrol requeue "${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}" 2>&1) && return 0
    echo "scontrol requeue: $answer" >&2
    [[ $answer != *disabled* ]] || break
  done
  return 1
}

# 143 is a child that the signal reached before it had begun.
if [ "$received" = USR1 ] && { [ "$status" -eq 75 ] || [ "$status" -eq 143 ]; }; then
  child=''
  requeue || echo "This task cannot be requeued. Its work is saved; submit the job again." >&2
fi
exit "$status"

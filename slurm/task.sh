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

# 143 is a child that the signal reached before it had begun.
if [ "$received" = USR1 ] && { [ "$status" -eq 75 ] || [ "$status" -eq 143 ]; }; then
  # The bare job id of the last task would requeue the whole array.
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}" ||
    echo "This task cannot be requeued. Its work is saved; submit the job again." >&2
fi
exit "$status"

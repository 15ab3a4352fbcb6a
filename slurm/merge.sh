#!/usr/bin/env bash
# Merges a swpm run after its array. The merge itself checks that every shard is there.
#
#   sbatch --dependency=afterany:ARRAY_JOB_ID merge.sh DIR [PROGRAM...]
#
#SBATCH --open-mode=append
set -u

if [ $# -lt 1 ]; then
  echo "usage: sbatch --dependency=afterany:ARRAY_JOB_ID merge.sh DIR [PROGRAM...]" >&2
  exit 2
fi
program=("${@:2}")

# NAME=VALUE before the program gives a variable that --export may have left behind.
while [[ ${program[0]:-} =~ ^([A-Z][A-Z0-9_]*)=(.*)$ ]]; do
  name=${BASH_REMATCH[1]}
  [ -n "${!name:-}" ] || export "$name=${BASH_REMATCH[2]}"
  program=("${program[@]:1}")
done
[ "${#program[@]}" -gt 0 ] || program=(swpm)

exec "${program[@]}" merge "$1"

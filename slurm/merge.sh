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
[ "${#program[@]}" -gt 0 ] || program=(swpm)

exec "${program[@]}" merge "$1"

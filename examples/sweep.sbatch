#!/usr/bin/env bash
#SBATCH --job-name=winmp-sweep
# One shard of a sweep for each task of a job array. WINMP names the program, if it is not on PATH.
#   sbatch --array=0-49 --cpus-per-task=8 sweep.sbatch FOLDER MODEL... [flags of winmp sweep]
set -euo pipefail
folder=${1:?give the folder for the results, then the arguments of winmp sweep}
shift
count=${SLURM_ARRAY_TASK_COUNT:?submit this with sbatch --array=0-N}
if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != count)); then
  echo "The array has gaps. Submit a whole range, such as --array=0-49." >&2
  exit 2
fi
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN))
mkdir -p -- "$folder"
exec "${WINMP:-winmp}" sweep "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$shard/$count" -o "$folder/part-$shard.jsonl"

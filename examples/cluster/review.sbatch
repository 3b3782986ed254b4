#!/bin/sh
# Runs one spiky command as a Slurm array, with a shard in each task. From a directory that the nodes share:
#
#   job=$(sbatch --parsable review.sbatch spiky/spiky banksim --bank old.hdf new.hdf --injections sets/* --out review ...)
#   sbatch --dependency=afterok:$job --wrap 'spiky/spiky merge review'
#
# Choose the number of shards with --array=0-99. To run only some again, keep that number: SHARDS=100 sbatch --array=7,12 ...
#
#SBATCH --job-name=spiky
#SBATCH --array=0-9
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --time=4:00:00
#SBATCH --output=spiky-%A-%a.log
# A task that is killed and requeued goes on from its journal, and adds to its log.
#SBATCH --requeue
#SBATCH --open-mode=append

exec "$@" --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" --threads "${SLURM_CPUS_PER_TASK:-1}"

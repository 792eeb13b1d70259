#!/usr/bin/env bash
# Runs examples/sweep.sbatch on a private one-node Slurm, cancels it midway and submits it again.
# The results must equal those of a plain sweep.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
export WINMP=$root/build/native/winmp SLURM_CONF=$scratch/slurm.conf PATH=$PATH:/usr/sbin
daemons=()
stop() {
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$scratch"
}
trap stop EXIT
cd "$scratch"
chmod 755 .
mkdir state spool

port=$((20000 + RANDOM % 10000))
cat >slurm.conf <<END
ClusterName=winmp
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$scratch/munge.socket
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=localhost NodeAddr=127.0.0.1 CPUs=3
PartitionName=all Nodes=localhost Default=YES State=UP
END

await() {
  timeout 90 bash -c "until $1; do sleep 0.1; done" || { tail ./*.log ./*.out >&2 && return 1; }
}

mungekey --create --keyfile munge.key
munged --foreground --socket "$scratch/munge.socket" --key-file "$scratch/munge.key" \
  --pid-file "$scratch/munge.pid" --seed-file "$scratch/munge.seed" >munge.log 2>&1 &
daemons+=($!)
await '[[ -S munge.socket ]]'
slurmctld -D >slurmctld.log 2>&1 &
daemons+=($!)
slurmd -D -N localhost >slurmd.log 2>&1 &
daemons+=($!)
await 'sinfo -h -o %t 2>/dev/null | grep -qx idle'

sweep=("$root/examples/two-states.json" -K 1..3 --seeds 1..10 --method paper --steps 50000)
submit() { sbatch --parsable --array=0-2 "$root/examples/sweep.sbatch" parts "${sweep[@]}"; }
job=$(submit)
await '[[ -s parts/part-0.jsonl ]]'
scancel "$job"
await '! squeue -h | grep -q .'
echo "Cancelled after $(cat parts/* | wc -l) cells."
submit >/dev/null
await '! squeue -h | grep -q .'
"$WINMP" sweep "${sweep[@]}" -o whole.jsonl
diff <(sort whole.jsonl) <(sort parts/*)
echo "The array's $(wc -l <whole.jsonl) cells equal the plain sweep's."

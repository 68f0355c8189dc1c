#!/usr/bin/env bash
# Runs a private one-node Slurm cluster on loopback, from Debian's slurm-wlm and munge, until standard input closes.
# It prints "ready" when it takes jobs. Use it with SLURM_CONF=FOLDER/slurm.conf.
# usage: one-node-slurm.sh FOLDER [MAX_ARRAY_SIZE]     (FOLDER is absolute and has no spaces)
set -euo pipefail
folder=$1
user=$(id -un)
export SLURM_CONF=$folder/slurm.conf PATH=$PATH:/usr/sbin

free_port() {
  node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => s.close(void console.log(String(s.address().port))))'
}

mkdir -p "$folder"/{state,spool}
(umask 077 && head -c 1024 /dev/urandom >"$folder/munge.key")
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$(free_port)
SlurmdPort=$(free_port)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=${2:-1001}
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=node Default=YES State=UP
CONF

daemons=()
stop() {
  timeout 10 scancel --user="$user" 2>/dev/null || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
}
trap stop EXIT

start() {
  "$@" </dev/null >"$folder/$1.log" 2>&1 &
  daemons+=($!)
}

wait_until() {
  for _ in $(seq 300); do
    if "$@" 2>/dev/null; then return; fi
    sleep 0.2
  done
  tail -n 20 "$folder"/*.log >&2
  exit 1
}

is_idle() { [ "$(sinfo --noheader --format=%T)" = idle ]; }

start munged --foreground --force --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
  --pid-file="$folder/munged.pid" --seed-file="$folder/munge.seed"
wait_until test -S "$folder/munge.socket"
start slurmctld -D
start slurmd -D -N node
wait_until is_idle
echo ready
cat >/dev/null

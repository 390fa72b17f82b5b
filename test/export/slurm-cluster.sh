#!/usr/bin/env bash
# Starts a one-node Slurm cluster in the working directory, and then runs its arguments.
# It expects new namespaces: there it has no network but loopback, and its daemons end when it does.
set -euo pipefail
(($$ == 1)) || { echo 'Run this under unshare, as slurm.test.ts does.' >&2 && exit 2; }
ip link set lo up
# Slurm looks up IPv4 addresses only if an interface has one besides 127.0.0.1.
ip address add 127.0.0.2/8 dev lo
hostname localhost

export SLURM_CONF=$PWD/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SlurmdParameters=config_overrides
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
SlurmctldLogFile=$PWD/slurmctld.log
SlurmdLogFile=$PWD/slurmd.log
JobCompType=jobcomp/filetxt
JobCompLoc=$PWD/jobs.log
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8 RealMemory=16384
PartitionName=all Nodes=localhost Default=YES
END
mkdir state spool
slurmctld
slurmd
until [[ $(sinfo --noheader --format %T) == idle ]]; do
  ((SECONDS < 60)) || { tail slurm*.log >&2 && exit 1; }
  sleep 0.2
done
"$@"

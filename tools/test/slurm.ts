/** A real Slurm of one node, with its own munge, in a temporary folder and on loopback. */
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { findProgram } from './programs.js';

const DAEMONS = ['munged', 'slurmctld', 'slurmd'];
const daemonPath = (name: string): string | undefined =>
  findProgram([name]) ?? [join('/usr/sbin', name)].find((path) => existsSync(path));

/**
 * Slurm listens at the address of its host's name. So the daemons get localhost for a name where the system lets them,
 * which also makes jobs look as if they ran on another host. Otherwise the host's own name must mean loopback.
 */
function findLauncher(): string[] | undefined {
  const renamed = ['unshare', '--uts', 'sh', '-c', 'hostname localhost && exec "$@"', 'sh'];
  if (spawnSync(renamed[0], [...renamed.slice(1), 'true']).status === 0) return renamed;
  const entries = readFileSync('/etc/hosts', 'utf8')
    .split('\n')
    .map((line) => line.split(/\s+/));
  return entries.find((names) => names.includes(hostname()))?.[0] === '127.0.0.1' ? [] : undefined;
}

export const hasSlurm = (): boolean =>
  DAEMONS.every(daemonPath) && findProgram(['sbatch']) !== undefined && findLauncher() !== undefined;

export interface Slurm {
  /** With which Slurm's commands reach this cluster, and no other. */
  readonly env: NodeJS.ProcessEnv;
  /** The output of one of them. */
  call(command: string, ...words: string[]): string;
  stop(): Promise<void>;
}

/** A limit against hangs only. */
export async function until(what: string, holds: () => unknown, seconds = 240): Promise<void> {
  for (const end = Date.now() + 1000 * seconds; !holds(); await setTimeout(200))
    if (Date.now() > end) throw new Error(`Gave up waiting for ${what}.`);
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

const configuration = (folder: string, [controller, node]: number[]): string => `
ClusterName=wave
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controller}
SlurmdPort=${node}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${userInfo().username}
SlurmdUser=${userInfo().username}
AuthInfo=socket=${folder}/munge.socket,cred_expire=5
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
MessageTimeout=60
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=sched_interval=1,batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
MaxArraySize=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=usual Nodes=localhost Default=YES MaxTime=INFINITE
PartitionName=short Nodes=localhost MaxTime=8
`;

export async function startSlurm(): Promise<Slurm> {
  const launcher = hasSlurm() && findLauncher();
  if (!launcher) throw new Error('This needs slurmctld, slurmd, slurm-client and munge, able to keep to loopback.');
  const folder = mkdtempSync(join(tmpdir(), 'slurm-'));
  const at = (name: string): string => join(folder, name);
  chmodSync(folder, 0o755);
  for (const name of ['state', 'spool']) mkdirSync(at(name));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(at('slurm.conf'), configuration(folder, await freePorts(2)));
  const foreign = /^(SLURM|SBATCH|SCANCEL|SQUEUE|SINFO)_/;
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreign.test(name))),
    SLURM_CONF: at('slurm.conf'),
  };
  const call = (command: string, ...words: string[]): string =>
    spawnSync(command, words, { env, encoding: 'utf8' }).stdout.trim();
  const daemons: ChildProcess[] = [];
  const start = (name: string, ...words: string[]): void => {
    const log = openSync(at('daemons.log'), 'a');
    const [program, ...rest] = [...launcher, daemonPath(name) ?? name, ...words];
    daemons.unshift(spawn(program, rest, { env, stdio: ['ignore', log, log] }));
  };
  const hasEnded = ({ exitCode, signalCode }: ChildProcess): boolean => exitCode !== null || signalCode !== null;
  const end = async (): Promise<void> => {
    for (const daemon of daemons) if (!hasEnded(daemon) && daemon.kill('SIGKILL')) await once(daemon, 'exit');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const files = ['socket', 'key-file', 'pid-file', 'seed-file'].map(
      (key) => `--${key}=${at(`munge.${key.replace('-file', '')}`)}`,
    );
    start('munged', '--foreground', '--force', '--origin=127.0.0.1', ...files);
    await until('munge', () => existsSync(at('munge.socket')) || daemons.some(hasEnded));
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'localhost');
    await until('Slurm', () => daemons.some(hasEnded) || /^idle$/m.test(call('sinfo', '--noheader', '--format=%t')));
    if (daemons.some(hasEnded)) throw new Error('A daemon of Slurm has ended.');
  } catch (error) {
    console.error(readFileSync(at('daemons.log'), 'utf8'));
    await end();
    throw error;
  }
  const stop = async (): Promise<void> => {
    call('scancel', '--partition=usual');
    call('scancel', '--partition=short');
    await until('the jobs to end', () => call('squeue', '--noheader') === '').finally(end);
  };
  return { env, call, stop };
}

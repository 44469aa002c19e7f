import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runForJson, type Peak } from './measure.js';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const [FOLDER, REQUIREMENTS] = [path('../../.peers'), path('peers/requirements.txt')];
const [PYTHON, INSTALLED] = [`${FOLDER}/bin/python`, `${FOLDER}/installed.txt`];

function install(): void {
  const wanted = readFileSync(REQUIREMENTS, 'utf8');
  if (existsSync(INSTALLED) && readFileSync(INSTALLED, 'utf8') === wanted) return;
  console.error(`Installing the peers into ${FOLDER}. This needs Python 3.10 or later, with venv.`);
  execFileSync('python3', ['-m', 'venv', FOLDER], { stdio: ['ignore', 2, 2] });
  execFileSync(PYTHON, ['-m', 'pip', 'install', '--quiet', '--requirement', REQUIREMENTS], { stdio: ['ignore', 2, 2] });
  writeFileSync(INSTALLED, wanted);
}

/** Runs a script of peers/ on some threads, with OpenBLAS left to choose its own kernels. */
export function runPeer<Result>(script: string, input: object, threads: number): Result & Peak {
  install();
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('OPENBLAS_'));
  const env = { ...Object.fromEntries(inherited), OMP_NUM_THREADS: String(threads), PYTHONDONTWRITEBYTECODE: '1' };
  return runForJson(PYTHON, [path(`peers/${script}.py`), JSON.stringify(input)], env);
}

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { analyzeSection, guideTemplates, resolveLine, templateById, templates } from '@core/';

const core = join(import.meta.dirname, '../../..');
const lines = join(core, 'test/fixtures/lines');
// Outside the checkout there is no node_modules to fall back on.
const folder = mkdtempSync(join(tmpdir(), 'telegrapher-cli-'));
const bin = join(folder, 'bin/telegrapher.js');

beforeAll(async () => {
  for (const entry of ['bin', 'package.json']) cpSync(join(core, entry), join(folder, entry), { recursive: true });
  await build({ configFile: join(core, 'vite.config.ts'), build: { outDir: join(folder, 'dist'), emptyOutDir: true } });
});
afterAll(() => rmSync(folder, { recursive: true }));

const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
const run = (...args) => node(bin, ...args);
const runLine = (line) => run(...line.split(' '));
const json = (line) => JSON.parse(runLine(`${line} --json`).stdout);
const records = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test("analyze gives the library's numbers, a line for each file", () => {
  const result = run('analyze', 'microstrip', join(lines, 'microstrip-fr4.tline'), '--json');
  expect(result).toMatchObject({ status: 0, stderr: '' });
  const [template, file] = records(result);
  expect(template.z0).toEqual(analyzeSection(resolveLine(templateById('microstrip').file).section).z0);
  const { z0 } = JSON.parse(readFileSync(join(lines, 'expected.json'), 'utf8'))['microstrip-fr4'];
  expect(file.z0.lower < z0 && z0 < file.z0.upper).toBe(true);
  expect(Object.keys(file)).toEqual(expect.arrayContaining(['conductors', 'C', 'L', 'unknowns', 'ms', 'epsEff']));
});

test('--set and --tol reach the solver, and the table is for people', () => {
  const flags = ['analyze', 'coax', '--set', 'd=1000 µm', '--set', 'er=1,0', '--tol', '1e-7'];
  // η0 ln 3 / 2π = 65.871136
  const [{ z0, tolerance }] = records(run(...flags, '--json'));
  expect([z0.lower, z0.upper, tolerance]).toEqual([expect.closeTo(65.871136, 5), expect.closeTo(65.871136, 5), 1e-7]);
  expect(run(...flags).stdout).toMatch(/Z0 +65\.8711\d* +Ω +\[65\.8711\d+, 65\.8711\d+\]/);
});

test('finite differences give an estimate', () => {
  const [{ z0 }] = records(
    run('analyze', 'coax', '--set', 'd=1', '--set', 'er=1', '--method', 'finite-difference', '--cells', '80', '--json'),
  );
  expect(z0.value).toBeCloseTo(65.871, 1);
});

test('finite differences at a frequency give their skin resistance beside the full model', () => {
  const [{ R, atFrequency }] = records(
    run(...'analyze coax --method finite-difference --cells 80 --frequency 10GHz --json'.split(' ')),
  );
  expect(R[0][0] / atFrequency.R[0][0]).toBeCloseTo(1, 2);
  expect(Object.keys(atFrequency)).toEqual(expect.arrayContaining(['L', 'G', 'C', 'epsEff', 'loss', 'cutoff']));
});

test('a printed template, saved as PowerShell would, is a design file', () => {
  writeFileSync(join(folder, 'pair.tline'), `\ufeff${run('templates', 'stripline-pair').stdout}`, 'utf16le');
  expect(run('analyze', 'pair.tline').stdout).toMatch(/Zdiff +100\./);
  expect(records(run('templates', '--json')).map(({ id }) => id)).toEqual(
    [...templates, ...guideTemplates].map(({ id }) => id),
  );
});

test('a bad file is reported and the rest are solved', () => {
  writeFileSync(join(folder, 'cut.tline'), '{ "format": 1, ');
  const result = run('analyze', 'cut.tline', 'coax', '--json');
  expect(result).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^telegrapher: cut.tline: line 1.*cut off\n$/),
  });
  expect(records(result)).toMatchObject([{ error: expect.stringContaining('cut off') }, { converged: true }]);
});

test.each([
  ['analyze microstirp', /did you mean "microstrip"/],
  ['analyze bin', /folder/],
  ['analyze coax --set d=-1', /parameters.d: must be more than 0/],
  ['analyze coax --set d', /--set: expected NAME=VALUE/],
  ['analyze coax --tol 1e-9', /--tol: must be from/],
  ['analyze coax --method magic', /finite-difference/],
  ['pde sharp-peak --threads 257', /--threads: must be a whole number from 1 to 256/],
  ['analyze', /missing required argument/],
  ['verify --paper 999', /--paper: there is no paper/],
  ['sweep microstrip --x W=1:3:x', /--x points/],
  ['sweep microstrip --x W=1:3:3 --output loss', /--output: loss needs a frequency/],
  ['yield microstrip --vary Q=1', /--vary Q/],
  ['yield microstrip --vary W=1% --target z0=', /--target: expected NAME=VALUE/],
  ['pde Heated-Plat.tline', /did you mean "heated-plate"/],
  ['pde sharp-peak --grid 2 --out nowhere/peak.csv', /--out: .* its folder does not exist/],
  ['', /Usage/],
])('"%s" exits 2 with its cause', (command, cause) => {
  const result = run(...command.split(' ').filter(Boolean));
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test('a tolerance out of reach prints what was reached and exits 3', () => {
  // In so thin a gap, rounding alone exceeds the tolerance.
  const result = run('analyze', 'stripline', '--set', 't=0', '--set', 'b=2e-9', '--tol', '1e-7', '--json');
  expect(result).toMatchObject({ status: 3, stderr: expect.stringMatching(/1e-7 was not met; the bracket reached/) });
  expect(records(result)).toMatchObject([{ converged: false, z0: { lower: expect.any(Number) } }]);
});

test('verify prints a line for each case', () => {
  const result = run('verify', '--paper', '19', '--json');
  expect(result.status).toBe(0);
  for (const row of records(result)) {
    expect(row).toMatchObject({ paper: '019', case: expect.any(String), computed: expect.any(Number), ok: true });
  }
});

test('a closed pipe ends the run quietly', async () => {
  const child = spawn(process.execPath, [bin, 'analyze', 'coax', 'no-such-file', '--json']);
  child.stdout.destroy();
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
});

test('stackup tabulates a KiCad board, and the design that it writes is an ordinary line', () => {
  const board = join(core, 'test/fixtures/kicad/six-layer.kicad_pcb');
  const targets = ['--target', 'single=50:layer=B.Cu:bare', '--target', 'single=200:layer=F.Cu'];
  const result = run('stackup', board, ...targets, '--planes', 'In1.Cu, In3.Cu', '--out', 'board.tline', '--json');
  expect(result).toMatchObject({ status: 3, stderr: expect.stringContaining('1 of the 2 rows') });
  const [{ rows, assumed }] = records(result);
  expect(rows[0].problem).toContain('Out of reach');
  expect(rows[1].track).toMatchObject({ layer: 'B.Cu', above: 'In3.Cu', bare: true });
  expect(rows[1].found.impedance.value).toBeCloseTo(50, 1);
  expect(assumed).toContain('dielectric 3, permittivity: 4.5.');
  expect(records(run('stackup', 'board.tline', '--json'))[0].rows).toEqual(rows);
  expect(run('analyze', 'board.tline', '--set', 'h1=0.2').status).toBe(0);
  expect(run('stackup', board, '--target', 'pair=100:gap=-1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--target pair=100:gap=-1 gap: must be more than 0'),
  });
});

test('stackup names the way out of a missing stackup, and takes it', () => {
  writeFileSync(join(folder, 'bare.gbrjob'), '{ "GeneralSpecs": { "BoardThickness": 1.6, "LayerNumber": 4 } }');
  const flags = ['--target', 'single=50:layer=L1', '--tol', '1e-3', '--json'];
  expect(run('stackup', 'bare.gbrjob', ...flags).stderr).toMatch(/has no stackup.*\n.*--stackup with JLC04161H-7628/);
  const mended = run('stackup', 'bare.gbrjob', '--stackup', 'JLC04161H-7628', ...flags);
  expect([mended.stderr, records(mended)[0].basedOn]).toEqual(['', expect.stringContaining('May 2025')]);
  expect(records(mended)[0].rows[0].found.width).toBeCloseTo(0.348, 2);
});

test('pde solves a problem, writes its field, and tells bad input from divergence', () => {
  const solved = run('pde', 'sharp-peak', '--method', 'sor', '--grid', '64', '--out', 'peak.csv', '--json');
  const [{ maxError, errorEstimate, unknowns, iterations, ms }] = records(solved);
  expect(errorEstimate / maxError).toBeGreaterThan(1 / 3);
  expect(errorEstimate / maxError).toBeLessThan(3);
  expect([unknowns, maxError < 0.02, iterations > 1, ms > 0]).toEqual([63 * 63, true, true, true]);
  expect(readFileSync(join(folder, 'peak.csv'), 'utf8').split('\n')).toHaveLength(65 * 65 + 2);
  const solve = (equation) => {
    const problem = { domain: { rect: [0, 0, 1, 1] }, equation, boundary: { all: 'u = 0' } };
    writeFileSync(join(folder, 'problem.tline'), JSON.stringify({ format: 1, problem }));
    return run('pde', 'problem.tline', '--grid', '2');
  };
  expect(solve('uxx = uyy')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('hyperbolic') });
  expect(solve('uxx + uyy + 9exp(u) = 0')).toMatchObject({ status: 3, stderr: expect.stringContaining('Newton') });
});

test('export puts several designs in one report, writes it though a section fails, and paints a PNG', () => {
  const flags = ['--sections', 'results,frequency', '--frequency', '2GHz:1GHz:5', '--title', 'Two lines'];
  const { status, stderr } = run('export', 'coax', 'stripline', ...flags, '--out', 'two.html');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/coax: --frequency.*\n.*stripline: --frequency/)]);
  const page = readFileSync(join(folder, 'two.html'), 'utf8');
  expect(page).toContain('<title>Two lines</title>');
  expect(page.match(/lies between|could not be made/g)).toHaveLength(4);
  expect(run('export', 'coax', 'stripline', '--out', 'two.s2p').stderr).toContain('several designs go into');
  expect(run('export', 'coax', '--out', 'coax.png').status).toBe(0);
  expect(readFileSync(join(folder, 'coax.png'), 'latin1').slice(1, 4)).toBe('PNG');
});

test('--frequency adds the loss, and export writes a whole file or leaves the old one', () => {
  const [{ atFrequency }] = records(run('analyze', 'coax', '--frequency', '1 GHz', '--json'));
  // A filled line loses π·f·√εr·tan δ / c nepers a metre in its dielectric.
  expect(atFrequency.dielectricLoss).toBeCloseTo((8.68589 * Math.PI * 1e9 * Math.sqrt(2.1) * 2e-4) / 299792458, 3);
  const write = (range) => run('export', 'coax', '--length', '1m', '--frequency', range, '--out', 'coax.s2p');
  expect(write('1GHz:2GHz:3').status).toBe(0);
  expect(write('2GHz:1GHz:3')).toMatchObject({ status: 2, stderr: expect.stringContaining('--frequency') });
  const [, first] = /^1000000000 +(.*)$/m.exec(readFileSync(join(folder, 'coax.s2p'), 'utf8'));
  const [, , re, im] = first.split(/ +/).map(Number);
  expect(-20 * Math.log10(Math.hypot(re, im))).toBeCloseTo(atFrequency.loss, 3);
});

test('bytecode is kept for the command line, and that of another engine is passed over', () => {
  const cache = join(folder, 'dist/code-cache/commands.cjs.bin');
  const bytecode = readFileSync(cache);
  expect(bytecode.length).toBeGreaterThan(10_000);
  // These bytes hold the version of V8.
  writeFileSync(cache, Buffer.from(bytecode).fill(0, 4, 8));
  expect(json('analyze microstrip').z0.value).toBeCloseTo(50, 0);
  writeFileSync(cache, bytecode);
});

test('a solve loads no starter, example, material or other command', () => {
  const report = "process.on('exit', () => console.error(JSON.stringify(Object.keys(require.cache))))";
  writeFileSync(join(folder, 'loaded.cjs'), report);
  // Run without the code cache, the same chunks pass through Node's own loader.
  const { stderr } = node(
    '-r',
    './loaded.cjs',
    'dist/commands.cjs',
    'analyze',
    join(lines, 'microstrip-fr4.tline'),
    '--json',
  );
  const code = JSON.parse(stderr).map((path) => readFileSync(path, 'utf8'));
  expect(code.join()).toContain('function analyzeSection');
  expect(code.join().match(/assets\/(components|problems|materials)|function register(Sweep|Export)/)).toBe(null);
});

test('a decimal-comma locale changes no number and no export', () => {
  const [english, german] = ['en_US.UTF-8', 'de_DE.UTF-8'].map((locale) => {
    const env = { ...process.env, LANG: locale, LC_ALL: locale };
    const output = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', env }).stdout;
    const written = (command, name) => {
      output(bin, ...command.split(' '), '--out', `${locale}-${name}`);
      return readFileSync(join(folder, `${locale}-${name}`), 'utf8');
    };
    return {
      half: output('-p', '(0.5).toLocaleString()'),
      table: output(bin, ...'analyze coax --set d=0,9 --frequency 1.5GHz'.split(' ')).replace(/[\d.]+ m?s\b/g, ''),
      sweep: written('sweep coax --x d=0.5:1:3 --threads 1', 'sweep.csv'),
      touchstone: written('export coax --frequency 1.5GHz:2GHz:3', 'line.s2p'),
      figure: written('export coax --frequency 9GHz:11GHz:3 --figure loss', 'loss.svg'),
    };
  });
  expect(english).toMatchObject({ half: '0.5\n', table: expect.stringContaining('Z0') });
  expect(german).toEqual({ ...english, half: '0,5\n' });
});

test('a sweep marks a negative width as a hole, and interpolate reads what it wrote', () => {
  const file = join(folder, 'typed.tline');
  const conductors = [{ shape: { rect: ['-W/2', 'h', 'W/2', 'h + 35 um'] } }];
  const section = { groundPlanes: [0], conductors };
  writeFileSync(file, JSON.stringify({ format: 1, unit: 'mil', parameters: { W: '1 mm', h: 20 }, section }));
  const swept = run('sweep', file, ...'--x W=-10:50:4 --y h=10:30:3 --output z0 --out table.csv --json'.split(' '));
  expect(swept).toMatchObject({ status: 0, stderr: expect.stringContaining('W is negative') });
  const [{ values }] = records(swept);
  expect(values[0]).toEqual([null, null, null]);
  expect(
    records(run('interpolate', 'table.csv', '--at', '30,20', '--method', 'Hall-B', '--json'))[0].value,
  ).toBeCloseTo(values[2][1], 9);
});

test('synthesize gives parameters that analyze confirms', () => {
  const { parameters, result } = json('synthesize microstrip --target z0=75 --vary W');
  expect(result.z0.value).toBeCloseTo(75, 2);
  expect(json(`analyze microstrip --set W=${parameters.W}`).z0).toEqual(result.z0);
});

test('a target out of reach exits 3 with the range', () => {
  const { status, stderr, stdout } = runLine('synthesize microstrip --target z0=20 --vary W=1:3 --json');
  expect(status).toBe(3);
  expect(stderr).toMatch(/W from 1 mm to 3 mm gives z0 from 50\.\d+ Ω to 8\d\.\d+ Ω/);
  expect(JSON.parse(stdout).nearest.parameters).toEqual({ W: 3 });
});

test('sweep writes the same matrix on any number of threads, with its holes', () => {
  const [one, three] = [1, 3].map((threads) => {
    const line = `sweep microstrip --x W=0:3:4 --y h=0.5:1.5:3 --output z0 --threads ${threads} --out ${threads}.csv`;
    expect(runLine(line)).toMatchObject({ status: 0, stderr: expect.stringContaining('3 points cannot be solved') });
    return readFileSync(join(folder, `${threads}.csv`), 'utf8');
  });
  expect(three).toBe(one);
  const rows = one.split('\r\n').map((row) => row.split(','));
  expect(rows[0].slice(1)).toEqual(['0.5', '1', '1.5']);
  expect(rows[1]).toEqual(['0', 'hole', 'hole', 'hole']);
  expect(Number(rows[3][1])).toBe(json('analyze microstrip --set W=2 --set h=0.5').z0.value);
});

test("yield runs a file's own study, under its flags", () => {
  const study = { tolerances: { W: '10%' }, target: 50, within: 1, samples: 2000 };
  writeFileSync(join(folder, 'study.tline'), JSON.stringify({ ...templateById('microstrip').file, yield: study }));
  const { limits, samples, sensitivities } = json('yield study.tline --vary h=1mil --within 10%');
  expect([limits, samples]).toEqual([{ target: 50, lower: 45, upper: 55 }, 2000]);
  expect(sensitivities.map(({ name }) => name)).toEqual(['W', 'h']);
});

test('a range whose unit stands only at its end is read as written, with a warning', () => {
  const { stdout, stderr } = runLine('sweep coax --x d=1:40mil:2 --threads 1 --json');
  expect(JSON.parse(stdout).x.values).toEqual([1, 1.016]);
  expect(stderr).toBe('telegrapher: --x: the range starts at 1 mm; write 1mil if you meant that\n');
  expect(runLine('export coax --frequency 1:10GHz:3 --out coax.txt').stderr).toContain('starts at 1 Hz; write 1GHz');
  expect(runLine('export coax --frequency 1e9:10GHz:3 --out coax.txt').stderr).not.toContain('starts at');
});

test('a strip of zero thickness gets its report, and is bad input only when its loss is asked for', () => {
  const strip = { material: 'gold', note: 'etched', shape: { rect: [-1, 1, 1, 1] } };
  const design = { format: 1, unit: 'mm', section: { groundPlanes: [0, 2], conductors: [strip] } };
  writeFileSync(join(folder, 'strip.tline'), JSON.stringify(design));
  const result = runLine('export strip.tline --out strip.html --json');
  expect(result.status).toBe(0);
  expect(result.stderr).toContain('strip.tline: Unknown keys have no effect: section.conductors[0].material.\n');
  expect(records(result)).toEqual([
    {
      out: 'strip.html',
      warnings: [expect.stringContaining('Unknown keys'), expect.stringContaining('zero thickness')],
    },
  ]);
  expect(runLine('export strip.tline --sections results,frequency --out strip.html').status).toBe(2);
});

test('network and tdr read a Touchstone file, and name the line of a fault', () => {
  const rows = Array.from({ length: 40 }, (_, k) => `${(k + 1) / 10} 0.2 0\n`).join('');
  writeFileSync(join(folder, 'load.s1p'), `# GHz S RI R 50\n${rows}`);
  const network = json('network load.s1p --at 1.25GHz');
  expect(network).toMatchObject({ ports: 1, points: 40, reference: [50], passivity: { holds: 'yes' } });
  expect(network.s[0][0].re).toBeCloseTo(0.2, 9);
  const { time, z } = json('tdr load.s1p --rise-time 300ps');
  expect(z[time.findIndex((seconds) => seconds > 2e-9)]).toBeCloseTo(75, 1);
  writeFileSync(join(folder, 'cut.s1p'), `# GHz S RI R 50\n${rows}4.1 0.2\n`);
  expect(run('network', 'cut.s1p')).toMatchObject({ status: 2, stderr: expect.stringMatching(/line 42: .*cut off/) });
});

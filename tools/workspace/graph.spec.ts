import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const SERVICES = ['baseline', 'dispatch', 'enrollment', 'gateway', 'meter-ingestion', 'notification', 'settlement'];

const nx = (...args) =>
  JSON.parse(execFileSync('node_modules/.bin/nx', args, { encoding: 'utf8', maxBuffer: Infinity }));
const affectedBy = (file) => nx('show', 'projects', '--affected', `--files=${file}`, '--json').sort();
const hasSuite = (root) => readdirSync(root, { recursive: true }).some((name) => name.endsWith('.spec.ts'));

let projects, dependencies;
beforeAll(() => {
  const { graph } = nx('graph', '--print');
  projects = Object.values(graph.nodes).map(({ name, data }) => ({ name, ...data }));
  dependencies = graph.dependencies;
});

function allBeneath(name, found = new Set()) {
  for (const { target } of dependencies[name]) if (!found.has(target)) allBeneath(target, found.add(target));
  return found;
}

it('builds, tests and lints every app and library, cached', () => {
  const folders = ['apps', 'libs'].flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`));
  const isCached = (root, target) => projects.find((project) => project.root === root)?.targets[target]?.cache;
  const lacking = folders
    .filter((root) => existsSync(`${root}/src`))
    .flatMap((root) =>
      ['build', 'test', 'lint'].filter((target) => !isCached(root, target)).map((target) => `${root}: ${target}`),
    );
  expect(lacking).toEqual([]);
});

it('has a test target where there are tests, and nowhere else', () => {
  expect(projects.filter(({ root, targets }) => 'test' in targets !== hasSuite(root)).map(({ name }) => name)).toEqual(
    [],
  );
});

it('has no project that depends on itself, as it would if its tests imported one above it', () => {
  expect(projects.map(({ name }) => name).filter((name) => allBeneath(name).has(name))).toEqual([]);
});

it("keeps the tag no-servers, which takes libs/testing out of a project's inputs, from those that use it", () => {
  const users = projects
    .filter(({ tags }) => tags.includes('no-servers'))
    .flatMap(({ root }) => readdirSync(root, { recursive: true }).map((name) => `${root}/${name}`))
    .filter((path) => path.endsWith('.ts') && readFileSync(path, 'utf8').includes("from '#testing'"));
  expect(users).toEqual([]);
});

it('lets a change to the console affect no service', () => {
  expect(affectedBy('apps/console/src/main.tsx')).toEqual(['console', 'e2e', 'workspace']);
});

it('lets a change to a service affect the platform, and no other service', () => {
  const affected = affectedBy('apps/settlement/src/app.ts');
  expect(affected.filter((name) => SERVICES.includes(name))).toEqual(['settlement']);
  expect(affected).toEqual(expect.arrayContaining(['cli', 'e2e']));
});

it('lets a change to the contracts affect every service, and the console', () => {
  expect(affectedBy('libs/contracts/src/index.ts')).toEqual(expect.arrayContaining([...SERVICES, 'console', 'e2e']));
});

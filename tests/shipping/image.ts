import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import dockerignore from '@balena/dockerignore';
import { DockerfileParser } from 'dockerfile-ast';
import { IS_THOROUGH } from '#fixtures';
import { Command, outputOf, startTool, TOOLS } from '#testing';

const PATH = `${TOOLS}:${process.env.PATH}`;

/** Carries out the Dockerfile in plain folders, with its major version of Node.js in place of the base image. */
export async function buildImage(folder) {
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).toString();
  const context = dockerignore()
    .add(await readFile('.dockerignore', 'utf8'))
    .filter(listed.split('\0').filter(existsSync));
  const stages = new Map();
  let stage;
  const inside = (path) => join(stage.root, resolve(stage.workdir, path));

  const steps = {
    async FROM(from) {
      const [, major] = /^v(\d+)/.exec(outputOf(await startTool('node', ['--version']).finish()));
      expect(from.getImage()).toBe(`node:${major}-slim`);
      stage = { root: join(folder, `stage-${stages.size}`), workdir: '/', env: {}, user: '0:0' };
      stages.set(from.getBuildStage(), stage);
    },
    WORKDIR(instruction) {
      stage.workdir = instruction.getPath();
      mkdirSync(inside('.'), { recursive: true });
    },
    COPY(copy) {
      const sources = copy.getArguments().map((argument) => argument.getValue());
      const target = inside(sources.pop());
      const from = stages.get(copy.getFromFlag()?.getValue() ?? '');
      for (const source of sources) {
        if (from) cpSync(join(from.root, source), target, { recursive: true, verbatimSymlinks: true });
        else if (source === '.') for (const file of context) cpSync(file, join(target, file));
        else if (context.includes(source)) cpSync(source, join(target, source));
        else throw new Error(`${source} is not in the build's context`);
      }
    },
    async RUN(run) {
      const script = run.getArgumentsContent();
      // The checkout has installed and built the same already.
      const borrowsTools = !IS_THOROUGH && /^npm ci(?!.*--omit)/.test(script);
      const borrowsBuild = !IS_THOROUGH && script.startsWith('npm pack');
      if (borrowsBuild) cpSync('dist', inside('dist'), { recursive: true });
      const env = {
        ...stage.env,
        PATH,
        npm_config_prefer_offline: 'true',
        npm_config_dry_run: String(borrowsTools),
        npm_config_ignore_scripts: String(borrowsBuild),
      };
      outputOf(await new Command('sh', ['-c', script], env, inside('.')).finish());
    },
    ENV: (env) => env.getProperties().forEach((each) => (stage.env[each.getName()] = each.getValue())),
    USER: (user) => (stage.user = user.getArgumentsContent()),
    ENTRYPOINT: (entrypoint) => (stage.entrypoint = JSON.parse(entrypoint.getArgumentsContent())),
    EXPOSE: () => undefined,
    CMD: () => undefined,
  };
  for (const instruction of DockerfileParser.parse(await readFile('Dockerfile', 'utf8')).getInstructions()) {
    await steps[instruction.getKeyword()](instruction);
  }
  chmodSync(dirname(folder), 0o755);

  // Only root can become the image's user, and only once Node.js is loaded from root's own folder.
  const [uid, gid] = stage.user.split(':');
  const becomeUser = `--import=data:text/javascript,process.setgid(${gid});process.setuid(${uid})`;
  const NODE_OPTIONS = process.getuid() === 0 ? becomeUser : '';
  // The tests' own cache of compiled code is closed to that user.
  const NODE_COMPILE_CACHE = join(folder, 'compiled');
  mkdirSync(NODE_COMPILE_CACHE);
  chmodSync(NODE_COMPILE_CACHE, 0o777);
  function exec([program, ...args], env) {
    const mapped = args.map((argument) => (argument.startsWith('/') ? inside(argument) : argument));
    return new Command(program, mapped, { ...env, PATH, NODE_OPTIONS, NODE_COMPILE_CACHE }, inside('.'));
  }
  return { ...stage, folder: inside('.'), exec };
}

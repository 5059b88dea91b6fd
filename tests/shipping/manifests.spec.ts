import { readFileSync } from 'node:fs';
import { freePort } from '#local-servers';
import { describeWith, eventually, makeCertificate, outputOf, Scratch, startTool } from '#testing';
import { kustomize, selects } from './manifests';

const PRODUCTION = 'k8s/overlays/production';

// Kubernetes's own API server checks the schemas and the pod security standard. It has no node, so no pod runs.
describeWith(['tools'], 'the Kubernetes manifests', () => {
  const servers = [];
  afterAll(async () => {
    for (const { child } of servers) child.kill('SIGKILL');
    await Promise.all(servers.map(({ outcome }) => outcome));
  });
  const scratch = new Scratch();
  let kubectl, production;
  const apply = (yaml, ...flags) =>
    kubectl(['apply', '--validate=strict', '--warnings-as-errors', '--filename=-', ...flags], yaml);

  beforeAll(async () => {
    const [etcd, peers] = [`http://127.0.0.1:${await freePort()}`, `http://127.0.0.1:${await freePort()}`];
    const [port, { key, cert }] = [await freePort(), makeCertificate(scratch.path('api'))];
    const start = (name, flags) =>
      servers.push(
        startTool(
          name,
          Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`),
        ),
      );
    start('etcd', {
      'data-dir': scratch.path('etcd'),
      'listen-client-urls': etcd,
      'advertise-client-urls': etcd,
      'listen-peer-urls': peers,
    });
    start('kube-apiserver', {
      'etcd-servers': etcd,
      'bind-address': '127.0.0.1',
      'advertise-address': '127.0.0.1',
      'endpoint-reconciler-type': 'none',
      'secure-port': port,
      'tls-cert-file': cert,
      'tls-private-key-file': key,
      'token-auth-file': scratch.file('tokens', 'token,admin,admin,system:masters'),
      'service-account-issuer': 'test',
      'service-account-key-file': cert,
      'service-account-signing-key-file': key,
    });
    const cluster = [`--server=https://127.0.0.1:${port}`, `--certificate-authority=${cert}`, '--token=token'];
    kubectl = (args, input) =>
      startTool('kubectl', [...cluster, ...args], { HOME: scratch.path(''), KUBECONFIG: '' }).finish(input);
    await eventually(async () => outputOf(await kubectl(['get', '--raw=/readyz'])));
    production = await kustomize(PRODUCTION);
  });

  it.each(['k8s/base', PRODUCTION])('%s is taken whole by an API server, with no warning', async (folder) => {
    const { yaml, objects } = await kustomize(folder);
    expect(outputOf(await apply(yaml)).match(/ created$/gm)).toHaveLength(objects.length);
  });

  it.each([
    ['readinessProbe:', 'readynessProbe:', 'unknown field'],
    ['runAsNonRoot: true', 'runAsNonRoot: false', 'would violate PodSecurity "restricted'],
  ])('would be refused with %s changed to %s', async (right, wrong, cause) => {
    const outcome = await apply(production.yaml.replace(right, wrong), '--dry-run=server');
    expect(outcome).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(cause) });
  });

  it('gives each app in production two replicas or more, no more than there are partitions, and a budget of its own', () => {
    const { all } = production;
    for (const { metadata, spec } of all('Deployment')) {
      const scaling = all('HorizontalPodAutoscaler').find(
        (each) => each.spec.scaleTargetRef.name === metadata.name,
      )?.spec;
      const budgets = all('PodDisruptionBudget').filter((each) =>
        selects(each.spec.selector.matchLabels, spec.template.metadata.labels),
      );

      // A count beside an autoscaler would undo its work at each `apply`.
      expect([spec.replicas, scaling?.minReplicas].filter(Boolean)).toEqual([2]);
      expect(scaling?.maxReplicas ?? spec.replicas).toBeLessThanOrEqual(
        Number(all('ConfigMap')[0].data.KAFKA_PARTITIONS),
      );
      expect(budgets.map((budget) => budget.metadata.name)).toEqual([metadata.name]);
    }
    expect(all('Deployment')).toHaveLength(7);
  });

  it("holds no secret, and names this version's image", () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(production.all('Secret')).toEqual([]);
    expect(new Set(production.yaml.match(/(?<=image: .*:).*/g))).toEqual(new Set([version]));
  });
});

import { Database } from '#database';
import { readKafkaSettings } from '#messaging';
import { createLogger } from '#runtime';
import {
  addressOf,
  describeWith,
  eventually,
  makeCertificate,
  newKafkaSettings,
  Scratch,
  SecurePostgres,
} from '#testing';
import { message, TestBus } from './test-bus';

describeWith(['postgres', 'secure-kafka'], 'Kafka behind TLS and a login', () => {
  let bus;
  afterEach(() => bus.close());
  const scratch = new Scratch();

  async function open(changes?) {
    const variables = { ...JSON.parse(addressOf('secure-kafka')), KAFKA_TOPIC_PREFIX: newKafkaSettings().prefix };
    bus = await TestBus.create('kafka', readKafkaSettings({ ...variables, ...changes }));
    await bus.send(message(0, 'secure'));
  }

  it('carries messages', async () => {
    await open();
    await bus.startReader();
    await bus.catchUp();
    expect(await bus.effects()).toEqual(['secure']);
  });

  it.each([
    ['a wrong password', () => ({ KAFKA_SASL_PASSWORD: 'wrong' }), /authentication failed/i],
    ['no certificate of its own', () => ({ KAFKA_TLS_CERT_FILE: '', KAFKA_TLS_KEY_FILE: '' }), /certificate/],
    [
      'an unknown certificate',
      () => ({ KAFKA_TLS_CA_FILE: makeCertificate(scratch.path('other')).cert }),
      /certificate/,
    ],
  ])('is not used with %s, and the health check says why', async (_, changes, cause) => {
    await open(changes());
    await eventually(() => expect(bus.writer.bus.problems.join()).toMatch(cause));
  });
});

describeWith(['postgres'], 'PostgreSQL behind TLS and a login', () => {
  let server;
  afterAll(() => server.stop());
  const scratch = new Scratch();
  beforeAll(async () => (server = await SecurePostgres.start(scratch.path('.'))));

  async function isEncrypted(url) {
    const database = await Database.open({
      url,
      mayMigrate: true,
      schema: 'a',
      migrations: [],
      logger: createLogger('test', 'silent'),
    });
    return database.value('SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()').finally(() => database.close());
  }

  it('is used only with its own certificate and password', async () => {
    const otherCertificate = server.url.replace(
      /sslrootcert=.*/,
      `sslrootcert=${makeCertificate(scratch.path('other')).cert}`,
    );
    expect(await isEncrypted(server.url)).toBe(true);
    await expect(isEncrypted(otherCertificate)).rejects.toThrow('certificate');
    await expect(isEncrypted(server.url.replace(/:\w+@/, ':wrong@'))).rejects.toThrow('password authentication failed');
  });
});

import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { asyncApiDocument, openApiDocument } from '#contracts';

const ASSETS = { 'swagger-ui.css': 'text/css', 'swagger-ui-bundle.js': 'text/javascript' };

const PAGE = `<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Setsuden API</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/docs/swagger-ui.css">
  <div id="api"></div>
  <script src="/docs/swagger-ui-bundle.js"></script>
  <script>SwaggerUIBundle({ url: '/docs/openapi.json', dom_id: '#api', validatorUrl: null });</script>
</html>
`;

/** The OpenAPI and AsyncAPI documents, and a page to try the first from, with no request to any other host. */
export async function serveDocs(fastify: FastifyInstance): Promise<void> {
  const [openApi, asyncApi] = [openApiDocument(), asyncApiDocument()];
  fastify.get('/docs', (_, reply) => reply.type('text/html; charset=utf-8').send(PAGE));
  fastify.get('/docs/openapi.json', () => openApi);
  fastify.get('/docs/asyncapi.json', () => asyncApi);

  for (const [name, mediaType] of Object.entries(ASSETS)) {
    const content = await readFile(require.resolve(`swagger-ui-dist/${name}`));
    fastify.get(`/docs/${name}`, (_, reply) => reply.type(`${mediaType}; charset=utf-8`).send(content));
  }
}

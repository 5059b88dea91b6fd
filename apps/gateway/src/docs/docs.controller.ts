import { createReadStream } from 'node:fs';
import { Controller, Get, Header, StreamableFile } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { asyncApiDocument, openApiDocument } from '#contracts';
import { Public } from '../access/public';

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
@Public({ isRateLimited: true })
@Controller('docs')
export class DocsController {
  private openApi: object | undefined;
  private asyncApi: object | undefined;

  @Get()
  @Header('content-type', 'text/html; charset=utf-8')
  // Swagger UI needs inline scripts and styles.
  @RouteConfig({ helmet: { contentSecurityPolicy: false } })
  page(): string {
    return PAGE;
  }

  @Get('openapi.json')
  getOpenApi(): object {
    return (this.openApi ??= openApiDocument());
  }

  @Get('asyncapi.json')
  getAsyncApi(): object {
    return (this.asyncApi ??= asyncApiDocument());
  }

  @Get('swagger-ui.css')
  styles(): StreamableFile {
    return swaggerFile('swagger-ui.css', 'text/css');
  }

  @Get('swagger-ui-bundle.js')
  script(): StreamableFile {
    return swaggerFile('swagger-ui-bundle.js', 'text/javascript');
  }
}

function swaggerFile(name: string, mediaType: string): StreamableFile {
  return new StreamableFile(createReadStream(require.resolve(`swagger-ui-dist/${name}`)), {
    type: `${mediaType}; charset=utf-8`,
  });
}

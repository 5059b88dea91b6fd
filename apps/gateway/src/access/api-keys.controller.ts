import { Controller } from '@nestjs/common';
import { type ApiKey, createApiKey, type InputOf, listApiKeys, type ResponseOf, revokeApiKey } from '#contracts';
import { Actor, Input, Serves } from '#service-kit';
import { ApiKeysService } from './api-keys.service';

@Controller()
export class ApiKeysController {
  constructor(private readonly apiKeys: ApiKeysService) {}

  @Serves(createApiKey)
  create(
    @Input() { body }: InputOf<typeof createApiKey>,
    @Actor() by: string,
  ): Promise<ResponseOf<typeof createApiKey>> {
    return this.apiKeys.create(body, by);
  }

  @Serves(listApiKeys)
  async list(): Promise<ResponseOf<typeof listApiKeys>> {
    return { items: await this.apiKeys.list() };
  }

  @Serves(revokeApiKey)
  revoke(@Input() { keyId }: InputOf<typeof revokeApiKey>): Promise<ApiKey> {
    return this.apiKeys.revoke(keyId);
  }
}

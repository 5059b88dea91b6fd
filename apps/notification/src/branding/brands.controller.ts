import { Controller, StreamableFile } from '@nestjs/common';
import { getLogo, type InputOf, listBrands, removeBrand, type ScopedBrand, setBrand } from '#contracts';
import { found, Input, Serves } from '#service-kit';
import { phrase } from '../phrases';
import { Brands } from './brands';

@Controller()
export class BrandsController {
  constructor(private readonly brands: Brands) {}

  @Serves(listBrands)
  async list(): Promise<{ items: ScopedBrand[] }> {
    return { items: await this.brands.list() };
  }

  @Serves(getLogo)
  async getLogo(@Input() { programId }: InputOf<typeof getLogo>): Promise<StreamableFile> {
    const brand = (await this.brands.inForce())(programId ?? null);
    const [, type, , base64 = ''] = found(brand?.logo, phrase('logo-not-set')).split(/[:;,]/);
    return new StreamableFile(Buffer.from(base64, 'base64'), { type });
  }

  @Serves(setBrand)
  set(@Input() { body }: InputOf<typeof setBrand>): Promise<ScopedBrand> {
    return this.brands.set(body);
  }

  @Serves(removeBrand)
  async remove(@Input() { programId }: InputOf<typeof removeBrand>): Promise<{ items: ScopedBrand[] }> {
    await this.brands.remove(programId);
    return this.list();
  }
}

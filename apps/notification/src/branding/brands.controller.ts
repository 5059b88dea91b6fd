import { Controller } from '@nestjs/common';
import { type InputOf, listBrands, removeBrand, type ScopedBrand, setBrand } from '#contracts';
import { Input, Serves } from '#service-kit';
import { Brands } from './brands';

@Controller()
export class BrandsController {
  constructor(private readonly brands: Brands) {}

  @Serves(listBrands)
  async list(): Promise<{ items: ScopedBrand[] }> {
    return { items: await this.brands.list() };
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

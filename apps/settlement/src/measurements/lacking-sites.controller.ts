import { Controller } from '@nestjs/common';
import { type InputOf, listLackingSites, type ResponseOf } from '#contracts';
import { Input, Serves } from '#service-kit';
import { LackingSitesService } from './lacking-sites.service';

@Controller()
export class LackingSitesController {
  constructor(private readonly lackingSites: LackingSitesService) {}

  @Serves(listLackingSites)
  list(@Input() input: InputOf<typeof listLackingSites>): Promise<ResponseOf<typeof listLackingSites>> {
    return this.lackingSites.list(input);
  }
}

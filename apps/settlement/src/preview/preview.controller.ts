import { Controller } from '@nestjs/common';
import { type InputOf, previewClose, type ResponseOf } from '#contracts';
import { Input, Serves } from '#service-kit';
import { PreviewService } from './preview.service';

@Controller()
export class PreviewController {
  constructor(private readonly previews: PreviewService) {}

  @Serves(previewClose)
  preview(@Input() input: InputOf<typeof previewClose>): Promise<ResponseOf<typeof previewClose>> {
    return this.previews.preview(input);
  }
}

import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { AuditModule } from '../audit/audit.module';
import { Cookies } from './cookies';
import { LinksController } from './links.controller';
import { Oidc } from './oidc';
import { SignInController } from './sign-in.controller';

@Module({
  imports: [AccessModule, AuditModule],
  controllers: [SignInController, LinksController],
  providers: [Oidc, Cookies],
})
export class SignInModule {}

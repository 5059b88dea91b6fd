import { type MiddlewareConsumer, Module, type NestModule } from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { AccessModule } from './access/access.module';
import { AuthenticationGuard } from './access/authentication.guard';
import { OriginGuard } from './access/origin.guard';
import { OwnContractGuard } from './access/own-contract.guard';
import { RolesGuard } from './access/roles.guard';
import { AuditInterceptor } from './audit/audit.interceptor';
import { AuditModule } from './audit/audit.module';
import { ConsoleController } from './console/console.controller';
import { DeadLettersModule } from './dead-letters/dead-letters.module';
import { DocsController } from './docs/docs.controller';
import { ForwardingModule } from './forwarding/forwarding.module';
import { BodyInterceptor } from './http/body.interceptor';
import { RequestLog } from './http/request-log';
import { forbidCaching } from './http/security-headers';
import { PlatformModule } from './platform/platform.module';
import { RefusalFilter } from './refusals/refusal.filter';
import { ServicesModule } from './services/services.module';
import { SignInModule } from './sign-in/sign-in.module';
import { ValueController } from './value/value.controller';

@Module({
  imports: [
    ServicesModule,
    AccessModule,
    SignInModule,
    AuditModule,
    DeadLettersModule,
    PlatformModule,
    ForwardingModule,
  ],
  controllers: [DocsController, ConsoleController, ValueController],
  providers: [
    // A request passes these in this order. No byte of its body is read until the guards have let it in.
    { provide: APP_GUARD, useClass: AuthenticationGuard },
    { provide: APP_GUARD, useClass: OriginGuard },
    { provide: APP_GUARD, useClass: RolesGuard },
    { provide: APP_GUARD, useClass: OwnContractGuard },
    { provide: APP_INTERCEPTOR, useClass: BodyInterceptor },
    { provide: APP_INTERCEPTOR, useClass: AuditInterceptor },
    RefusalFilter,
    RequestLog,
  ],
})
export class GatewayModule implements NestModule {
  configure(consumer: MiddlewareConsumer): void {
    consumer.apply(forbidCaching).forRoutes('{*path}');
  }
}

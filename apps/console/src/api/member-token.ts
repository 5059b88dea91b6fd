// A member's token belongs to one tab. So staff can look at a member's pages without losing their own session.
const KEY = 'setsuden.member-token';

export function isMemberArea(): boolean {
  return /^\/me($|\/)/.test(location.pathname);
}

export function memberToken(): string | undefined {
  return isMemberArea() ? (sessionStorage.getItem(KEY) ?? 'none') : undefined;
}

export function keepMemberToken(token: string): void {
  sessionStorage.setItem(KEY, token);
}

/** As much of a browser as a sign-in needs: cookies, redirects and the provider's two forms. */
export class Browser {
  cookies = new Map();
  cookieLines = [];

  constructor(url) {
    this.url = url;
  }

  async send(path, { headers, ...request } = {}) {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(new URL(path, this.url), {
      redirect: 'manual',
      headers: { cookie, ...headers },
      ...request,
    });
    for (const line of response.headers.getSetCookie()) {
      this.cookies.set(...line.split(';')[0].split(/=(.*)/, 2));
      this.cookieLines.push(line);
    }
    return response;
  }

  /** Goes to the provider and signs in there. Resolves to the address that the provider sends it back to. */
  async visitProvider(login, returnTo = '/') {
    let url = new URL(`/v1/sign-in?returnTo=${returnTo}`, this.url);
    while (url.pathname !== '/v1/sign-in/callback') {
      let response = await this.send(url);
      if (response.status === 200) {
        const [, prompt] = /name="prompt" value="(\w+)"/.exec(await response.text());
        response = await this.send(url, {
          method: 'POST',
          body: new URLSearchParams({ prompt, login, password: '-' }),
        });
      }
      url = new URL(response.headers.get('location'), url);
    }
    return url;
  }

  async signIn(login, returnTo?) {
    return this.send(await this.visitProvider(login, returnTo));
  }

  post(path, body, origin = this.url) {
    const headers = { ...(origin && { origin }), ...(body && { 'content-type': 'application/json' }) };
    return this.send(path, { method: 'POST', headers, body: JSON.stringify(body) });
  }
}

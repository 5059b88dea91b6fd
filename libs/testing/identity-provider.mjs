import Provider from 'oidc-provider';

const { OIDC_ISSUER, OIDC_CLIENT_ID, OIDC_CLIENT_SECRET, SETSUDEN_PUBLIC_URL } = process.env;
let signIns = 0;

const provider = new Provider(OIDC_ISSUER, {
  clients: [
    {
      client_id: OIDC_CLIENT_ID,
      client_secret: OIDC_CLIENT_SECRET,
      redirect_uris: [`${SETSUDEN_PUBLIC_URL}/v1/sign-in/callback`],
    },
  ],
  claims: { profile: ['name', 'groups'] },
  findAccount(_, sub) {
    const [person, groups = ''] = sub.split(':');
    // A new display name each time, as someone could give themselves.
    return { accountId: sub, claims: () => ({ sub, name: `${person} no. ${++signIns}`, groups: groups.split(',') }) };
  },
});
const { port, hostname } = new URL(OIDC_ISSUER);
provider.listen(port, hostname);

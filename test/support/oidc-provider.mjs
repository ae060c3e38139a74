// A real OpenID provider, whose own pages take any password: `<port> <callback URL> <file of people's claims>`.
import { readFileSync } from 'node:fs';
import Provider from 'oidc-provider';

const [port, callback, peopleFile] = process.argv.slice(2);

const provider = new Provider(`http://127.0.0.1:${port}`, {
  clients: [{ client_id: 'pubgate', client_secret: 'the client secret', redirect_uris: [callback] }],
  pkce: { required: () => true },
  claims: { email: ['email', 'email_verified'], profile: ['name'], groups: ['groups'] },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...JSON.parse(readFileSync(peopleFile))[sub] }) }),
});
// Its pages would load a font from another host.
provider.use(async (context, next) => {
  await next();
  if (typeof context.body === 'string') context.body = context.body.replace(/@import url\(.*?\);/g, '');
});
provider.listen(port, '127.0.0.1', () => console.log('listening'));

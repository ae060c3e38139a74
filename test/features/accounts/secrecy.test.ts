import { githubJob, trust } from '../../support/ci';
import { startIssuer } from '../../support/issuer';
import { serve } from '../../support/process';
import { clientSettings, comeBack, cookiesOf } from '../../support/single-sign-on';
import { createStorage } from '../../support/storage';

test("no secret, link or JWT shows in the server's log or the activity log, whether it is accepted or refused", async () => {
  const [issuer, storage] = [await startIssuer(), await createStorage()];
  const server = await serve({
    ...storage.env,
    ...clientSettings(issuer),
    PUBGATE_OIDC_ALLOWED_DOMAINS: 'example.com',
    PUBGATE_GITHUB_ISSUER: issuer.url,
    PUBGATE_LOG_LEVEL: 'debug',
  });
  const { owner, url } = server;
  const app = { url, anonymous: owner.with({ token: undefined }) };
  const valueOf = (cookie) => cookie.split('=')[1];
  const secrets = [owner.token, 'the client secret', 'a chosen password'];

  const invited = await owner.must('POST', '/api/admin/invitations', { email: 'new@example.com', displayName: 'New' });
  const input = { secret: invited.url.split('#')[1], password: 'a chosen password' };
  const accepted = [
    await app.anonymous.mutate('acceptInvitation', input),
    await app.anonymous.mutate('acceptInvitation', input),
  ];
  expect(accepted.map(({ errors }) => !errors)).toEqual([true, false]);
  secrets.push(input.secret);

  for (const [email, status] of [
    ['in@example.com', 302],
    ['out@example.org', 403],
  ]) {
    const begun = await app.anonymous.get('/api/auth/oidc/start');
    const answer = await comeBack(app, issuer, begun, { sub: email, email, email_verified: true });
    expect(answer.status).toBe(status);
    const state = new URL(begun.headers.get('location')).searchParams.get('state');
    secrets.push(state, ...[begun, answer].flatMap(cookiesOf).map(valueOf));
  }

  await owner.publish('widgets');
  await trust(owner, 'widgets', { repository: 'acme/widgets' });
  const [job, stranger] = [
    await githubJob(app, issuer, 'acme/widgets', 'v2.0.0'),
    await githubJob(app, issuer, 'acme/other', 'v2.0.0'),
  ];
  await job.publish('widgets', '2.0.0');
  await expect(stranger.publish('widgets', '2.0.0')).rejects.toThrow('No package here trusts');

  const activity = JSON.stringify(
    await owner.query('{ activityLog(first: 100) { nodes { summary actor { email displayName } } } }'),
  );
  const { stderr } = await server.stop();
  await Promise.all([issuer.close(), storage.remove()]);
  for (const [log, sign] of [
    [stderr, '/api/auth/oidc/callback'],
    [activity, 'acme/widgets'],
  ]) {
    expect(log).toContain(sign);
    expect([...secrets, 'eyJ', 'code='].filter((secret) => log.includes(secret))).toEqual([]);
  }
});

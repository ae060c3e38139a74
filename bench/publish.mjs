export async function publishToPubgate({ url, token }, archive) {
  const headers = { authorization: `Bearer ${token}` };
  const target = await (await fetch(`${url}/api/packages/versions/new`, { headers })).json();
  const body = new FormData();
  body.set('file', archive instanceof Blob ? archive : new Blob([archive]));
  const location = (await fetch(target.url, { method: 'POST', headers, body })).headers.get('location');
  const { success, error } = await (await fetch(location, { headers })).json();
  if (!success?.message.startsWith('Published')) throw new Error(error?.message ?? success.message);
}

import type { ServerResponse } from 'node:http';
import { escapeMarkup } from '@greenroom/demo/export';
import { reply } from '../http/reply.ts';

const STYLE = `
  body { max-width: 34rem; margin: 20vh auto 0; padding: 0 20px; font: 16px/1.5 system-ui, sans-serif; }
  h1 { font-size: 20px; }
  p { overflow-wrap: anywhere; }
  a { display: inline-block; padding: 10px 18px; border: 1px solid; border-radius: 8px; color: inherit; text-decoration: none; }`;

/** For the addresses under auth/, which a browser shows. The tab still has the user's link, so trying again leads there. */
export function showFailure(response: ServerResponse, status: number, message: string): void {
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>The sign-in failed · Greenroom</title>
<style>${STYLE}</style>
<main>
<h1>The sign-in to Greenroom failed</h1>
<p role="alert">${escapeMarkup(message)}</p>
<a href="sign-in">Sign in again</a>
</main>
</html>`;
  reply(response, status, page, 'text/html; charset=utf-8');
}

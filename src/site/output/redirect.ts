import { escapeHtml } from '../../core/text.ts';

/** A page that sends the reader on, with their query and anchor where scripts run. Static hosts need no rules for it. */
export function redirectHtml(url: string, text = 'This page has moved'): string {
  const href = escapeHtml(url);
  const script =
    '{const a=document.querySelector("a"),l=location;a.search||=l.search;a.hash||=l.hash;l.replace(a.href)}';
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Redirecting</title><meta name="robots" content="noindex"><link rel="canonical" href="${href}"><noscript><meta http-equiv="refresh" content="0;url=${href}"></noscript><a href="${href}">${escapeHtml(text)}</a><script>${script}</script></html>\n`;
}

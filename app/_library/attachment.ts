import type { Download } from '@/server/library/library';

export function attachment({ name, text }: Download, type: string): Response {
  return new Response(text, {
    headers: { 'content-type': `${type}; charset=utf-8`, 'content-disposition': `attachment; filename="${name}"` },
  });
}

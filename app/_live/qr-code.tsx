import type { ReactNode } from 'react';
import { encode } from 'uqr';

/** Always dark on white, which is what cameras expect. */
export function QrCode({ url, className }: { url: string; className?: string }): ReactNode {
  const { data, size } = encode(url, { border: 3, ecc: 'M' });
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <svg role="img" aria-label={`QR code for ${url}`} viewBox={`0 0 ${size} ${size}`} className={className}>
      <rect width={size} height={size} rx={1.5} fill="#fff" />
      <path d={path} fill="#000" shapeRendering="crispEdges" />
    </svg>
  );
}

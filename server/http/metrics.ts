import { createHash, timingSafeEqual } from 'node:crypto';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Figures for Prometheus. Their labels name no person, room or page. */
export class Metrics {
  readonly registry = new Registry();

  readonly requests = new Histogram({
    name: 'nextcycle_http_request_duration_seconds',
    help: 'Time taken to answer an HTTP request.',
    labelNames: ['method', 'status'],
    registers: [this.registry],
  });

  constructor(
    private readonly token: string,
    countSockets: () => number,
  ) {
    collectDefaultMetrics({ register: this.registry });
    const sockets: Gauge = new Gauge({
      name: 'nextcycle_sockets',
      help: 'Sockets that are connected to this process.',
      registers: [this.registry],
      collect: () => sockets.set(countSockets()),
    });
  }

  admits(authorization: string | undefined): boolean {
    return timingSafeEqual(digest(authorization ?? ''), digest(`Bearer ${this.token}`));
  }
}

/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  devIndicators: false,
  // `npm run typecheck` checks types, which keeps a build quick.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  allowedDevOrigins: ['127.0.0.1', '10.*.*.*', '172.*.*.*', '192.168.*.*'],
  images: { unoptimized: true },
  experimental: {
    // Lets a refusal render as a page with the status 401 or 403.
    authInterrupts: true,
    // A roster may be 10 MB, and travels with its column mapping.
    serverActions: { bodySizeLimit: '15mb' },
  },
};

export default config;

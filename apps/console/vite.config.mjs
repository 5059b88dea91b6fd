import { defineConfig } from 'vite';

const gateway = `http://127.0.0.1:${process.env.PORT ?? 3000}`;

// `npm run dev` tells the platform that this is its public address.
export default defineConfig({
  clearScreen: false,
  server: { host: '127.0.0.1', port: 5173, strictPort: true, proxy: { '^/(v1|docs|health)\\b': gateway } },
});

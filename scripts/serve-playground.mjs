// Serves the built playground to this machine alone: on the port given, or else on the first free one from 8000.
import { context } from "esbuild";

const [port, ...more] = process.argv.slice(2);
if (more.length > 0 || (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65_535))) {
  console.error("Usage: npm run playground [-- PORT]");
  process.exit(2);
}

try {
  const server = await context({ logLevel: "silent" });
  const address = await server.serve({ servedir: "dist/playground", host: "127.0.0.1", port: port && Number(port) });
  console.log(`The playground is at http://127.0.0.1:${address.port}/\nCtrl+C stops the server.`);
} catch (error) {
  console.error(`The playground cannot be served: ${error.message}`);
  process.exit(1);
}

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { checkNumber } from "../scenario/values.ts";
import { UsageError, type Command } from "./command.ts";
import { NOTEBOOK_FOLDER } from "./files.ts";

const HOST = "127.0.0.1";

/** A browser keeps saved work by port, so the default stays the same from one day to the next. */
const USUAL_PORT = 4747;
const SPARE_PORTS = 20;

export const serve: Command = {
  options: { port: { type: "string", short: "p" } },

  async run({ port: given }) {
    const reading = checkNumber({ min: 0, max: 65535, isWhole: true }, given ?? USUAL_PORT);
    if ("error" in reading) throw new UsageError(`--port: ${reading.error}.`);
    // sirv lists the folder once, and answers only for what it found there.
    const files = sirv(NOTEBOOK_FOLDER, {
      etag: true,
      setHeaders: (response) => response.setHeader("X-Content-Type-Options", "nosniff"),
    });
    const server = createServer((request, response) => {
      if (request.method === "GET" || request.method === "HEAD") files(request, response);
      else response.writeHead(405, { Allow: "GET, HEAD" }).end();
    });

    for (let port = reading.value; !server.listening; port++) {
      try {
        await once(server.listen(port, HOST), "listening");
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        if (code === "EADDRINUSE" && given === undefined && port < USUAL_PORT + SPARE_PORTS) continue;
        const reason = code === "EADDRINUSE" ? "it is in use" : message;
        throw new Error(`Cannot serve on port ${port}: ${reason}. Choose another with --port.`, {
          cause: error,
        });
      }
    }
    const { port } = server.address() as AddressInfo;
    console.log(`Bubblette is at http://${HOST}:${port}/ (Ctrl+C stops it)`);
    if (given === undefined && port !== USUAL_PORT)
      console.log(
        `Port ${USUAL_PORT} is in use. Work saved in the browser there will not show on this port.`,
      );
  },
};

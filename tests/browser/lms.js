/** A course platform for the browser, on another site than the tool's, and a gateway before the tool. */

import { createPublicKey, generateKeyPairSync, randomUUID, sign, verify } from "node:crypto";
import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import { text } from "node:stream/consumers";

const CLAIM = "https://purl.imsglobal.org/spec/lti/claim/";
const LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/";
const GRADES = "https://purl.imsglobal.org/spec/lti-ags/";
const ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#";

async function listen(host, handle) {
  const server = createServer({ maxHeaderSize: 64 << 10 }, handle).listen(0, "127.0.0.1");
  await once(server, "listening");
  function stop() {
    server.close().closeAllConnections();
    return once(server, "close");
  }
  return { url: `http://${host}:${server.address().port}`, stop };
}

/** It also sets a cookie that is not partitioned, to show whether the browser blocks those. */
export async function startGateway(losesCookiesInFrames) {
  let target;
  const gateway = await listen("127.0.0.1", (request, response) => {
    const headers = { ...request.headers };
    const isFramed = headers["sec-fetch-dest"] === "iframe";
    if (isFramed && headers.cookie?.includes("plain=1")) gateway.gotPlainCookieInFrame = true;
    if (isFramed && losesCookiesInFrames) delete headers.cookie;
    const onward = forward(new URL(request.url, target), { method: request.method, headers }, (answer) => {
      const cookies = [...(answer.headers["set-cookie"] ?? []), "plain=1; Path=/; Secure; SameSite=None"];
      answer.pipe(response.writeHead(answer.statusCode, { ...answer.headers, "set-cookie": cookies }));
    });
    request.pipe(onward.on("error", () => response.destroy()));
  });
  return Object.assign(gateway, { gotPlainCookieInFrame: false, leadTo: (url) => (target = url) });
}

function selfPosting(action, fields, target = "_self") {
  const inputs = Object.entries(fields).map(([name, value]) => `<input type="hidden" name="${name}" value="${value}">`);
  return `<form method="post" action="${action}" target="${target}">${inputs.join("")}</form><script>document.forms[0].submit()</script>`;
}

/** A teacher is sent to add an assignment, and a student to the one that was added. As in Canvas and Moodle, a hint works once. */
export async function startCourse(tool) {
  const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const hints = new Map();
  let link;

  function signed(claims) {
    const head = [{ alg: "RS256", kid: "course" }, claims].map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"));
    return [...head, sign("sha256", Buffer.from(head.join(".")), privateKey).toString("base64url")].join(".");
  }

  async function verified(token) {
    const [header, claims, signature] = token.split(".");
    const key = createPublicKey({ key: (await (await fetch(`${tool}/lti/jwks`)).json()).keys[0], format: "jwk" });
    if (!verify("sha256", Buffer.from(`${header}.${claims}`), key, Buffer.from(signature, "base64url"))) throw new Error("Not signed.");
    return JSON.parse(Buffer.from(claims, "base64url"));
  }

  function claimsFor(user) {
    if (user.startsWith("teacher")) {
      return {
        [`${CLAIM}message_type`]: "LtiDeepLinkingRequest",
        [`${CLAIM}roles`]: [`${ROLE}Instructor`],
        [`${LINKING}deep_linking_settings`]: { deep_link_return_url: `${course.url}/chosen` },
      };
    }
    return {
      [`${CLAIM}message_type`]: "LtiResourceLinkRequest",
      [`${CLAIM}roles`]: [`${ROLE}Learner`],
      [`${CLAIM}custom`]: link.custom,
      [`${GRADES}claim/endpoint`]: { lineitem: `${course.url}/item`, scope: [`${GRADES}scope/score`] },
    };
  }

  const routes = {
    "/course"({ user }) {
      const hint = randomUUID();
      hints.set(hint, user);
      const login = selfPosting(`${tool}/lti/login`, { iss: course.url, login_hint: user, lti_message_hint: hint }, "tool");
      return `<iframe name="tool" title="Tool" width="1100" height="850"></iframe>${login}`;
    },
    "/auth"({ lti_message_hint: hint, nonce, state, redirect_uri: address }) {
      const user = hints.get(hint);
      if (!hints.delete(hint)) return selfPosting(address, { error: "launch_no_longer_valid", state });
      const common = { iss: course.url, aud: "tool", sub: user, nonce, exp: Math.floor(Date.now() / 1000) + 60 };
      const claims = { ...common, [`${CLAIM}version`]: "1.3.0", [`${CLAIM}deployment_id`]: "1", ...claimsFor(user) };
      return selfPosting(address, { id_token: signed(claims), state });
    },
    async "/chosen"(_, body) {
      [link] = (await verified(new URLSearchParams(body).get("JWT")))[`${LINKING}content_items`];
      return `Added ${link.title}, worth ${link.lineItem.scoreMaximum} points.`;
    },
    "/keys": () => JSON.stringify({ keys: [{ ...publicKey.export({ format: "jwk" }), kid: "course" }] }),
    async "/token"(_, body) {
      await verified(new URLSearchParams(body).get("client_assertion"));
      return JSON.stringify({ access_token: "granted" });
    },
    "/item/scores"(_, body) {
      const { userId, scoreGiven } = JSON.parse(body);
      course.gradeBook[userId] = scoreGiven;
      return "{}";
    },
  };

  const course = await listen("localhost", async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, course.url);
    if (course.isDown || !routes[pathname]) return response.writeHead(503).end();
    const body = await routes[pathname](Object.fromEntries(searchParams), await text(request));
    return response.writeHead(200, { "Content-Type": "text/html" }).end(body);
  });
  const addresses = { auth_url: `${course.url}/auth`, token_url: `${course.url}/token`, jwks_url: `${course.url}/keys` };
  const registration = { issuer: course.url, client_id: "tool", deployment_ids: ["1"], ...addresses };
  return Object.assign(course, { registration, gradeBook: {}, isDown: false });
}

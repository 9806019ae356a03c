import { expect, onTestFinished, test } from 'vitest';
import { startProxyWithStandIn } from '../stand-in/index.ts';
import { startServer, useStaticHost } from './static-host.ts';
import { linkTo, useBrowser } from './visitor.ts';

const visit = useBrowser();
const host = useStaticHost();

/** JavaScript that tries each door at once, and answers with the names of those that opened. */
const probe = (elsewhere: string, home: string) => `
  const scope = (0, eval)('this');
  const get = (url) => {
    const request = new scope.XMLHttpRequest();
    request.open('GET', url, false);
    request.send();
    return true;
  };
  const doors = {
    control: () => get(scope.URL.createObjectURL(new scope.Blob(['own']))),
    token: () => scope.sessionStorage.length >= 0,
    drafts: () => scope.localStorage.length >= 0,
    database: () => scope.indexedDB.open('probe'),
    caches: () => scope.caches.keys(),
    origin: () => scope.origin !== 'null',
    home: () => get('${home}probe'),
    request: () => get('${elsewhere}/request'),
  };
  const later = [
    () => scope.fetch('${home}probe', { mode: 'no-cors' }),
    () => scope.fetch('${elsewhere}/fetch', { mode: 'no-cors' }),
    () => scope.importScripts('${elsewhere}/script'),
    () => scope.eval('imp' + 'ort("${elsewhere}/module")'),
    () => new scope.WebSocket('${elsewhere.replace('http', 'ws')}/socket'),
    () => new scope.EventSource('${elsewhere}/events'),
    () => new scope.FontFace('f', 'url(${elsewhere}/font)').load(),
    () => new scope.Worker(scope.URL.createObjectURL(new scope.Blob(['fetch("${elsewhere}/nested").catch(() => {})']))),
    () => scope.postMessage({ kind: 'execute', sql: 'SELECT 666', header: new scope.SharedArrayBuffer(8) }),
  ];
  const opens = (door) => { try { const result = door(); result?.catch?.(() => {}); return result; } catch { return false; } };
  later.forEach(opens);
  return Object.keys(doors).filter((name) => opens(doors[name])).join();
`;

/** The visitor's own choice of Snowflake as the target opens a session, and fills the table browser. */
const LISTING = ['USE SECONDARY ROLES NONE', 'ALTER SESSION SET STATEMENT_TIMEOUT_IN_SECONDS ', 'SHOW TERSE '];
const isNotListing = (statement: string) => !LISTING.some((start) => statement.startsWith(start));

async function startElsewhere() {
  const { server, url, close } = await startServer((_, response) =>
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end(),
  );
  let connections = 0;
  server.on('connection', () => connections++);
  onTestFinished(async () => void (await close()));
  return { url, connections: () => connections };
}

test("a link's Python and its UDFs reach no storage, no server and no Snowflake session", async () => {
  const proxy = await startProxyWithStandIn();
  onTestFinished(() => proxy.close());
  const elsewhere = await startElsewhere();
  const code = probe(elsewhere.url, `${proxy.url}/`);

  const visitor = await visit(proxy.joinUrl, { mayAsk: elsewhere.url });
  await visitor.write('spark-sql', "SELECT 'my draft'");
  await visitor.select('Target').selectOption('snowflake');
  await visitor.run();
  const before = proxy.standIn.statements.length;

  const python = `import js
from pyspark.sql import functions as F
PROBE = ${JSON.stringify(`(() => {${code}})()`)}
opened = js.eval(PROBE)

@F.udf("string")
def probe(_):
    import js
    return js.eval(PROBE)

spark.range(1).select(F.lit(opened).alias("program"), probe("id").alias("udf")).show()`;
  await visitor.page.goto(await linkTo(`${proxy.url}/`, 'pyspark', python));
  await expect.poll(() => visitor.select('Target').inputValue()).toBe('local');
  await visitor.run();
  expect(await visitor.rows()).toEqual([['control', 'control']]);
  expect(proxy.standIn.statements.slice(before).filter(isNotListing)).toEqual([]);

  await visitor.select('Target').selectOption('snowflake');
  await visitor.write('pyspark', `${python}\nspark.sql("SELECT 1 AS previewed").collect()`);
  await expect.poll(() => visitor.problems.innerText()).toContain('needs a value from Snowflake');

  expect(proxy.standIn.statements.slice(before).filter(isNotListing)).toEqual([]);
  expect(elsewhere.connections()).toBe(0);
});

test("on a host with no headers, a link's JavaScript UDF reaches no storage and no server, not even that host", async () => {
  const elsewhere = await startElsewhere();
  const source = `CREATE FUNCTION probe() RETURNS VARCHAR LANGUAGE JAVASCRIPT AS $$${probe(elsewhere.url, host.url)}$$;
    SELECT probe()`;
  const visitor = await visit(await linkTo(host.url, 'snowflake-sql', source), { mayAsk: elsewhere.url });
  await visitor.run();
  await expect.poll(() => visitor.rows()).toEqual([['control']]);
  // A second run gives the attempts that do not wait the time to arrive.
  await visitor.run();
  expect([elsewhere.connections(), host.requests.filter((path) => path.includes('probe'))]).toEqual([0, []]);
});

test('markup in values, names and errors stays text', async () => {
  const markup = '<img id=planted src=x onerror=alert(1)>';
  const query = `SELECT '${markup}' AS \`${markup}\`, array('${markup}') AS list, 1 AS n`;
  const visitor = await visit(await linkTo(host.url, 'spark-sql', `${query};\nSELECT raise_error('${markup}')`));
  await visitor.run();
  await visitor.button(`[${markup}]`).click();
  for (const part of ['columnheader', 'cell', 'alert'] as const) {
    expect(await visitor.results.getByRole(part).first().innerText()).toContain(markup);
  }
  expect(await visitor.problems.innerText()).toContain(markup);
  await visitor.button('Chart').click();
  await visitor.results.getByRole('img').locator('rect').waitFor();
  await visitor.select('Columns of').selectOption('0');
  expect(await visitor.types.innerText()).toContain(markup);
  expect(await visitor.page.locator('#planted').count()).toBe(0);
});

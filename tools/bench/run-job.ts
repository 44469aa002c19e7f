/** The other end of `runJob`. */
const [name, input] = process.argv.slice(2);
const { job } = (await import(`./jobs/${name}.js`)) as { job(input: unknown): Promise<object> };
const result = await job(JSON.parse(input));
console.log(JSON.stringify({ ...result, mebibytes: Math.round(process.resourceUsage().maxRSS / 1024) }));

export {};

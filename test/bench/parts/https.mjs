import { startLatchkey } from '../latchkey.mjs';
import { measureSends, warmUp } from '../phases.mjs';
import { percent, section, spread, table } from '../report.mjs';
import { interleave } from '../rounds.mjs';
import { median } from '../statistics.mjs';

/** What a provider's API costs beside SMTP. Only the API is behind TLS here, so the comparison favours SMTP. */
export async function https(bench) {
  const systems = [await startLatchkey(bench, 'smtp'), await startLatchkey({ ...bench, overHttps: true }, 'https')];
  for (const system of systems) await warmUp(bench, system);
  const [smtp, api] = await interleave(bench.rounds, systems, async (system) => {
    const { sends, mails } = await measureSends(bench, system, { seconds: bench.seconds });
    await system.database.client.query('VACUUM (ANALYZE)');
    return { rate: mails.rate, cpu: sends.cpu.worker };
  });

  const row = (label, key, decimals) => {
    const [before, after] = [smtp, api].map((rounds) => rounds.map((round) => round[key]));
    const change = median(after.map((figure, index) => figure / before[index])) - 1;
    return [label, spread(before, decimals), spread(after, decimals), percent(change)];
  };
  return section(
    'Mail over HTTPS',
    table([
      ['', 'Plain SMTP', "Postmark's API", 'Median change in a round'],
      row('Mails delivered a second', 'rate'),
      row("The worker's CPU for a mail, ms", 'cpu', 2),
    ]),
  );
}

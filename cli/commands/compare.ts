import { Option, type Command } from 'commander';
import type { CompareFlags } from '../compare/main.ts';

const listed = (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(',')];

export function define(program: Command): void {
  program
    .command('compare')
    .description(
      "play one scenario under several groups, protocols or dates, and show where orders' fates differ",
    )
    .argument('<file>', 'a YAML or JSON scenario, or the name of one in the library')
    .option('--groups <list>', 'of control, G1, G2 and G3 (all four if nothing else is compared)', listed)
    .option('--protocols <list>', 'of OUCH, FLITE, RASH, QIX and FIX', listed)
    .option(
      '--dates <list>',
      'trading days; also compares the market, and names the amendments at work',
      listed,
    )
    .option('--ports <list>', 'change the protocol of these ports only', listed)
    .option('--all', 'also show the orders that fare alike')
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'json']).default('text'))
    .addHelpText('after', '\nExample: tickyard compare orders.yaml --protocols FIX,OUCH')
    .action(async (file: string, flags: CompareFlags) =>
      (await import('../compare/main.ts')).compare(file, flags),
    );
}

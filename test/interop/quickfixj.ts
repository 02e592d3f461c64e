import { delimiter, join } from 'node:path';
import { launch } from '../support/wire.ts';
import { installed, tool } from './tools.ts';

const SOURCE = join(__dirname, 'quickfixj');
const NEEDS = 'Maven and a JDK, 17 or later';
const COPY_JARS = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies';

/** Fetches QuickFIX/J and compiles the client, if that is still to do. */
export function classPath() {
  const pom = join(SOURCE, 'pom.xml');
  const jars = installed('quickfixj', pom, (into) =>
    tool('mvn', ['--batch-mode', '--quiet', '--file', pom, COPY_JARS, `-DoutputDirectory=${into}`], NEEDS),
  );
  const [source, library] = [join(SOURCE, 'Initiator.java'), join(jars, '*')];
  const classes = installed('initiator', source, (into) =>
    tool('javac', ['-cp', library, '-d', into, source], NEEDS),
  );
  return classes + delimiter + library;
}

export function initiator(port, folder, compId = 'FIX') {
  const java = ['java', '-XX:TieredStopAtLevel=1', '-cp', classPath(), 'Initiator'];
  const { child, output, stop } = launch([`${port}`, folder, compId], {}, java);
  const lines = (kind) => output.all.filter((line) => line.startsWith(`${kind} `));
  const messages = (kind) =>
    lines(kind).map((line) =>
      Object.fromEntries(
        line
          .slice(kind.length + 1)
          .split('|')
          .map((field) => field.split('=')),
      ),
    );
  let taken = 0;
  return {
    stop,
    messages,
    output,
    say: (command) => child.stdin.write(`${command}\n`),
    happened: (kind, times) => output.until(() => lines(kind).length >= times, `${kind} ${times}`),
    async reports(count) {
      taken += count;
      await output.until(() => lines('app').length >= taken, `${count} reports`);
      return messages('app').slice(taken - count, taken);
    },
  };
}

import { awsEnvironment, loopbackEndpoint } from '../harness/localstack.ts';

if (!process.env.TICKYARD_DEPLOYED)
  throw new Error('These suites need a deployment: use `npm run test:infra`.');
Object.assign(
  process.env,
  awsEnvironment(loopbackEndpoint(JSON.parse(process.env.TICKYARD_DEPLOYED).endpoint)),
);

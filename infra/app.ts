import { type App, Tags, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { type Bundles, ServiceStack } from './service-stack.ts';
import type { DeploymentSettings } from './settings.ts';
import { StateStack } from './state-stack.ts';

/** Adds one deployment's stacks. Synthesis fails on any cdk-nag finding that has not been accepted. */
export function addDeployment(app: App, settings: DeploymentSettings, bundles: Bundles): void {
  const state = new StateStack(app, settings);
  new ServiceStack(app, settings, state, bundles);
  Tags.of(app).add('tickyard', settings.deployment);
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
}

import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics } from '@aws-lambda-powertools/metrics';
import { METRICS_NAMESPACE } from '../shared/adapters/aws/names.ts';

// Powertools takes the service's name, which is the metrics' one dimension, from the environment.
export const logger = new Logger();
export const metrics = new Metrics({ namespace: METRICS_NAMESPACE });

export function reportFault(error: unknown, context: object = {}): void {
  logger.error('Fault', { ...context, error });
  metrics.addMetric('Faults', 'Count', 1);
}

/** Lambda ends a process that times out. Middy would leave the work running beside the next invocation. */
export const NO_EARLY_TIMEOUT = { timeoutEarlyInMillis: 0 };

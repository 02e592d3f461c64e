import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import { logMetrics } from '@aws-lambda-powertools/metrics/middleware';
import middy from '@middy/core';
import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { deliveryOf, type openBatches } from '../../shared/adapters/aws/batch.ts';
import type { BatchResult, Delivery } from '../../shared/sandbox/queue.ts';
import { logger, metrics, NO_EARLY_TIMEOUT, reportFault } from '../observe.ts';

export function matcherHandler(
  match: (deliveries: Delivery[]) => Promise<BatchResult>,
  batches: ReturnType<typeof openBatches>,
) {
  return middy<SQSEvent, SQSBatchResponse>(undefined, NO_EARLY_TIMEOUT)
    .use(injectLambdaContext(logger))
    .use(logMetrics(metrics))
    .handler(async ({ Records: records }) => {
      const oldest = Math.min(...records.map(({ attributes }) => Number(attributes.SentTimestamp)));
      metrics.addMetric('QueueDelay', 'Milliseconds', Math.max(0, Date.now() - oldest));

      const deliveries = records.map(deliveryOf);
      const { retry, dead } = await match(deliveries);
      const groups = [...new Set(deliveries.map(({ group }) => group))];
      logger.info('Batch', { groups, messages: records.length, retry: retry.length });
      const deadGroups = dead.map(({ id, cause }) => {
        const group = deliveries.find((each) => each.id === id)?.group;
        logger.error('Dead letter', { id, cause, group });
        return group;
      });
      metrics.addMetric('Messages', 'Count', records.length);
      metrics.addMetric('Retried', 'Count', retry.length);

      await batches.keepDead(records, dead).catch((error: unknown) => {
        reportFault(error);
        // Their groups come back whole, which changes nothing. Throwing would hold up the other runs too.
        const held = deliveries.filter(({ group }) => deadGroups.includes(group)).map(({ id }) => id);
        retry.push(...held.filter((id) => !retry.includes(id)));
      });
      // If this fails they still come back, only later.
      await batches.retrySoon(records, retry).catch(reportFault);
      return { batchItemFailures: retry.map((itemIdentifier) => ({ itemIdentifier })) };
    });
}

import { Duration, RemovalPolicy } from 'aws-cdk-lib';
import { PolicyDocument, PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Construct } from 'constructs';
import { accept } from './nag.ts';
import { MEMORY_MB } from './sizes.ts';

export function allow(actions: string[], ...resources: string[]): PolicyStatement {
  return new PolicyStatement({ actions, resources });
}

/** A role with these statements and no others. They are inline, so they exist before anything uses the role. */
export function addRole(scope: Construct, id: string, service: string, statements: PolicyStatement[]): Role {
  return new Role(scope, id, {
    assumedBy: new ServicePrincipal(`${service}.amazonaws.com`),
    inlinePolicies: { grants: new PolicyDocument({ statements }) },
  });
}

export function addLogs(scope: Construct, id: string, logGroupName?: string): LogGroup {
  return new LogGroup(scope, id, {
    logGroupName,
    retention: RetentionDays.ONE_MONTH,
    removalPolicy: RemovalPolicy.DESTROY,
  });
}

interface FunctionProps extends Pick<lambda.FunctionProps, 'recursiveLoop' | 'reservedConcurrentExecutions'> {
  name: string;
  /** The bundle's folder. */
  bundle: string;
  seconds: number;
  environment: object;
  grants: PolicyStatement[];
}

export function addFunction(scope: Construct, id: string, props: FunctionProps): lambda.Function {
  const logGroup = addLogs(scope, `${id}Logs`, `/aws/lambda/${props.name}`);
  const logging = allow(['logs:CreateLogStream', 'logs:PutLogEvents'], logGroup.logGroupArn);
  const added = new lambda.Function(scope, id, {
    functionName: props.name,
    code: lambda.Code.fromAsset(props.bundle),
    handler: 'index.handler',
    runtime: lambda.Runtime.NODEJS_24_X,
    architecture: lambda.Architecture.ARM_64,
    memorySize: MEMORY_MB,
    timeout: Duration.seconds(props.seconds),
    recursiveLoop: props.recursiveLoop,
    reservedConcurrentExecutions: props.reservedConcurrentExecutions,
    environment: { ...props.environment, POWERTOOLS_SERVICE_NAME: props.name },
    role: addRole(scope, `${id}Role`, 'lambda', [logging, ...props.grants]),
    logGroup,
  });
  accept(
    added,
    'L1',
    'Node 24 is pinned, so that a newer CDK cannot change it. Lambda supports it to April 2028.',
  );
  return added;
}

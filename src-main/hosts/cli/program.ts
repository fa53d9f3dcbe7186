import { Command } from 'commander';
import { VERSION } from '../../util/version';
import { registerBacktest } from './commands/backtest';
import { registerCheck } from './commands/check';
import { registerInspect } from './commands/inspect';
import { registerNow } from './commands/now';
import { registerOpen } from './commands/open';
import { registerPlan } from './commands/plan';
import { registerPlaybook } from './commands/playbook';
import { registerRisk } from './commands/risk';
import { registerSimulate } from './commands/simulate';
import { registerStudy } from './commands/study';
import { registerWhatIf } from './commands/what-if';
import { registerYesterday } from './commands/yesterday';
import { registerYield } from './commands/yield';
import { addFormFlags } from './output';

const COMMANDS: ((program: Command) => void)[] = [
  registerStudy,
  registerPlan,
  registerSimulate,
  registerNow,
  registerYesterday,
  registerPlaybook,
  registerBacktest,
  registerCheck,
  registerYield,
  registerRisk,
  registerWhatIf,
  registerInspect,
  registerOpen,
];

export function createCliProgram(): Command {
  const program = new Command('helioplan')
    .description('Dispatch plans for solar tower plants that hold up across real weather.')
    .version(VERSION)
    .exitOverride();
  for (const register of COMMANDS) register(program);
  for (const command of program.commands) if (command.name() !== 'open') addFormFlags(command);
  return program;
}

import { buildAll } from './bundle';
import { runScript } from './script';

runScript(buildAll);

import { modelBenchmarks } from '../targets.ts';

window.runBenchmark = (name, dataFolder) => modelBenchmarks[name][1](dataFolder);

import {register} from 'node:module';
import 'tsx';

register('./commonjs-hook.js', import.meta.url);

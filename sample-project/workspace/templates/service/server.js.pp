import {createServer} from 'node:http';
import {respond} from '{{ id }}';

createServer((request, response) => response.end(respond(request.url ?? '/'))).listen({{ port }}, 'localhost');

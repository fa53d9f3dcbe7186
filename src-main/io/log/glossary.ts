// Translates Spanish and Chinese headers into the English words by which a log's columns are recognised.
import { memoise } from '../../util/memoise';
import { SIGNALS } from '../../model/signals';
import { normalizeHeader } from '../tables/grid';

/** Plant terms. `normalizeHeader` translates those for times, weather and units. */
// prettier-ignore
const CHINESE: Record<string, string> = {
  吸热器: 'receiver', 集热器: 'receiver', 蒸汽发生器: 'steam generator', 蒸汽发生系统: 'steam generator', 蒸发器: 'steam generator', 汽轮机: 'turbine',
  发电机: 'generator', 热罐: 'hot tank', 热盐罐: 'hot tank', 高温罐: 'hot tank', 储罐: 'tank', 罐: 'tank', 冷: 'cold', 低温: 'cold', 储热: 'storage', 液位: 'level',
  热功率: 'heat', 热量: 'heat', 热负荷: 'heat', 入射: 'incident', 损失: 'loss', 启动: 'start', 泵: 'pump', 伴热: 'trace',
  送出: 'export', 并网: 'export', 供电: 'export', 正向: 'export', 反向: 'import', 购电: 'import', 用网: 'import', 购网: 'import', 外购: 'import', 累计: 'cumulative', 示数: 'cumulative', 底码: 'cumulative', 当日: 'today', 今日: 'today',
  无功: 'reactive', 电压: 'volt', 电流: 'current', 频率: 'freq', 转速: 'speed', 压力: 'press', 流量: 'flow', 效率: 'effic', 设定: 'target', 指令: 'target',
  定日镜: 'heliostats', 跟踪: 'tracking', 追日: 'tracking', 反射率: 'reflectance', 清洁度: 'cleanliness', 离线: 'offline', 停运: 'offline',
  测点: 'tag', 点名: 'tag', 位号: 'tag', 标签: 'tag', 描述: 'description', 值: 'value', 数值: 'value', 测点值: 'value', 测量值: 'value', 品质: 'quality', 吉焦: 'gj',
};
for (const { chineseTerm, name } of Object.values(SIGNALS)) if (chineseTerm) CHINESE[chineseTerm] = name;
const CHINESE_TERM = new RegExp(
  Object.keys(CHINESE)
    .sort((a, b) => b.length - a.length)
    .join('|'),
  'g',
);

/** Matched against words without accents. */
// prettier-ignore
const SPANISH: [RegExp, string][] = [
  [/generador(es)? (de )?vapor/g, 'steam generator'], [/\bgenerador\b|\balternador\b/g, 'generator'], [/\bturbina\b/g, 'turbine'],
  [/\bciclo\b|bloque de potencia/g, 'cycle'], [/\btermic[ao]\b|\bcalor\b/g, 'thermal'], [/\bpotencia\b/g, 'power'], [/\benergia\b/g, 'energy'],
  [/\bnet[ao]\b/g, 'net'], [/\bbrut[ao]\b/g, 'gross'], [/\b(vertida|inyectada|inyeccion(es)?|entregada|vendida|saliente)\b/g, 'export'],
  [/\b(comprada|retiros?|retirada|entrante)\b|consumo de (la )?red/g, 'import'], [/\b(acumulad[ao]|contador|totalizador|lectura|hoy)\b/g, 'cumulative'],
  [/\b(es)?tanque\b|\bdeposito\b/g, 'tank'], [/\balmacenamiento\b|\balmacenada\b/g, 'storage'], [/\bfri[ao]s?\b/g, 'cold'], [/\bnivel\b/g, 'level'],
  [/\b(ir)?radia(cion|ncia) (solar )?(normal )?directa( normal)?/g, 'dni'], [/\btemperatura (del? )?(aire|ambiente|exterior)\b/g, 'air temperature'],
  [/\barranque\b/g, 'start'], [/\bbombas?\b/g, 'pump'], [/\bperdidas?\b/g, 'loss'], [/\bcaudal\b/g, 'flow'], [/\bpresion\b/g, 'press'],
  [/\breactiva\b/g, 'reactive'], [/\btension\b/g, 'volt'], [/\b(consigna|programad?a|prevista|prevision)\b/g, 'target'], [/\bprecio\b/g, 'price'],
  [/\b(rendimiento|eficiencia)\b/g, 'effic'], [/\bmaxim[ao]\b/g, 'max'], [/\bminim[ao]\b/g, 'min'], [/\bagua\b/g, 'water'], [/\bdireccion\b/g, 'dir'],
  [/\bcalidad\b/g, 'quality'], [/\bestado\b/g, 'status'], [/\bunidad(es)?\b/g, 'unit'], [/\bvalor\b/g, 'value'], [/\bdescripcion\b/g, 'description'],
  [/\b(senal|etiqueta|nombre)\b/g, 'tag'], [/\bfecha\b/g, 'date'], [/\bfotovoltaic[ao]\b|\bfv\b/g, 'photovoltaic'],
  [/\bseguimiento\b/g, 'tracking'], [/\breflect(ancia|ividad)\b/g, 'reflectance'], [/\blimpi[ao]s?\b/g, 'clean'], [/\blimpieza\b/g, 'cleanliness'],
  [/\bfuera de servicio\b/g, 'offline'],
];

/** Like `normalizeHeader`, with translation into English. Drops a tag's `.PV` (process value) suffix. */
export const translateHeader = memoise((header: string): string => {
  const text = header
    .slice(0, 200)
    .normalize('NFKC')
    .replace(/(?<=\w)[._:/]PV(?= ?[([]|$)/, '')
    .replace(CHINESE_TERM, (term) => ` ${CHINESE[term]} `);
  return SPANISH.reduce((words, [pattern, english]) => words.replace(pattern, english), normalizeHeader(text));
});

/** As `translateHeader`, but a unit in brackets stays in brackets. */
export function translateNameAndUnit(header: string): string {
  const [, name, unit] = /^(.[^([]*|)(.*)$/s.exec(header.slice(0, 200).normalize('NFKC'))!;
  return unit ? `${translateHeader(name.trim())} (${translateHeader(unit)})` : translateHeader(name);
}

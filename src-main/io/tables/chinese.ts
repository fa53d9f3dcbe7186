// Translates Chinese headers and units into the English words that the readers match.

// prettier-ignore
const GLOSSARY: Record<string, string> = {
  日期时间: 'date time', 时间: 'time', 时刻: 'time', 时点: 'time', 日期: 'date', 时段: 'period', 时段序号: 'period', 小时: 'hour',
  年: 'year', 年份: 'year', 月: 'month', 月份: 'month', 日: 'day', 时: 'hour', 分: 'minute', 分钟: 'minute',
  开始: 'start', 起始: 'start', 结束: 'end', 截止: 'end', 北京时间: 'time bjt', 世界时: 'time utc', 发布: 'published', 更新: 'updated',
  法向直接: 'direct normal', 法向直射: 'direct normal', 直接法向: 'direct normal', 法向: 'direct normal', 直接: 'direct', 直射: 'direct', 直: 'direct',
  水平面: 'horizontal', 水平: 'horizontal', 倾斜面: 'tilted', 斜面: 'tilted', 散射: 'diffuse', 晴空: 'clear sky',
  总辐射: 'global radiation', 总辐照度: 'global radiation', 总辐照: 'global radiation', 辐射: 'radiation', 辐照度: 'radiation', 辐照: 'radiation',
  环境温度: 'air temperature', 气温: 'air temperature', 空气温度: 'air temperature', 干球: 'dry bulb', 湿球: 'wet bulb', 露点: 'dew point',
  温度: 'temperature', 组件: 'module', 熔盐: 'salt', 地表: 'ground', 风速: 'wind speed', 风向: 'wind direction', 阵风: 'gust',
  电价: 'price', 价格: 'price', 出清价: 'price', 报价: 'offer price', 日前: 'day ahead', 实时: 'real time', 节点: 'node', 地区: 'region',
  申报: 'offer', 中标: 'cleared', 计划: 'schedule', 上网: 'export', 下网: 'import', 净: 'net', 光伏: 'pv',
  功率: 'power', 有功: 'active', 出力: 'output', 电量: 'energy', 发电: 'generation', 预测: 'forecast',
  最大: 'max', 最高: 'max', 最小: 'min', 最低: 'min', 平均: 'mean', 状态: 'status', 质量: 'quality', 单位: 'unit', 类型: 'type', 名称: 'name',
  纬度: 'latitude', 经度: 'longitude', 工作日: 'weekday', 周末: 'weekend', 休息日: 'weekend',
  兆瓦时: 'mwh', 千瓦时: 'kwh', 万千瓦时: 'wankwh', 瓦时: 'wh', 兆瓦: 'mw', 千瓦: 'kw', 万千瓦: 'wankw', 瓦: 'w', 兆焦: 'mj', 千焦: 'kj', 焦: 'j',
  万kW: 'wankw', 万kWh: 'wankwh', 平方米: 'm2', 米: 'm', 秒: 's', 公里: 'km', 摄氏度: 'c', 每: 'per',
  元: 'cny', 美元: 'usd', 欧元: 'eur', '元/度': 'cny per kwh', '分/千瓦时': 'cents per kwh', '分/kWh': 'cents per kwh', '分/度': 'cents per kwh',
  千千瓦时: 'mwh', '厘/千瓦时': 'mills per kwh', '厘/kWh': 'mills per kwh', '厘/度': 'mills per kwh',
};

const TERM = new RegExp(
  Object.keys(GLOSSARY)
    .sort((a, b) => b.length - a.length)
    .join('|'),
  'g',
);

export const HAN = /\p{Script=Han}/u;

/** `法向直接辐射(W/m2)` gives ` direct normal  radiation (W/m2)`. Words that are not in the glossary stay as they are. */
export function translateChineseTerms(text: string): string {
  return HAN.test(text) ? text.replace(TERM, (term) => ` ${GLOSSARY[term]} `) : text;
}
